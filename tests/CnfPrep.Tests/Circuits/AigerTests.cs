using System.Text;
using CnfPrep.Formats;
using CnfPrep.Formulas;

namespace CnfPrep.Tests.Circuits;

public sealed class AigerTests
{
    private const string Pair = "aag 3 2 0 1 1\n2\n4\n6\n6 2 4\n";

    [Theory]
    [InlineData("aag 1 1 0 0 0 0 0 1 0\n2\n1\n2\n", "CNF1402", "justice")]
    [InlineData("aag 1 1 0 0 0 1 0 0 1\n2\n2\n2\n", "CNF1402", "fairness")]
    [InlineData("aig 60000000 60000000 0 0 0\n", "CNF1403", "50,000,000")]
    [InlineData("aag 9000 0 0 1 9000\n2\n", "CNF1401", "cut short")]
    [InlineData("aag 1 1 0 1 0\n2\n4\n", "CNF1401", "past the header's highest variable")]
    [InlineData("aag 2 0 0 1 2\n2\n2 4 4\n4 2 2\n", "CNF1401", "")]
    [InlineData("aag 2 1 0 1 0\n2\n4\n", "CNF1401", "")]
    [InlineData("aag 2 1 1 1 0\n2\n4 2 2\n4\n", "CNF1401", "initial value")]
    [InlineData(Pair + "i2 c\n", "CNF1401", "i2")]
    [InlineData("aag 1 1 0 0 0\n2\n", "CNF1404", "nothing to check")]
    [InlineData("aag 1 0 1 1 0\n2 3\n2\n", "CNF1404", "--depth")]
    public void A_file_that_cannot_be_checked_is_refused_with_its_cause(string text, string code, string cause)
    {
        var fault = Assert.Throws<CnfException>(() => Formula.Load(Bytes(text)));
        Assert.Equal(code, fault.Diagnostic.Code);
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_circuit_without_latches_is_a_formula_over_its_named_inputs()
    {
        var model = Preprocessor.Run(Formula.Load(Bytes(Pair + "i0 a\ni1 b c\n"))).Solve().Model!;
        Assert.True(model["a"] && model["b c"]);
    }

    [Theory]
    [InlineData("i0 x[1]\ni1 x[0]\n", null)]
    [InlineData("", "input 0 1 x\ninput 1 0 x\r\noutput 0 0 y")]
    [InlineData("", """{"inputs":[{"path":["\\x"],"offset":1,"input":0},{"path":["\\x"],"offset":0,"input":1}]}""")]
    public void Bits_are_gathered_into_a_word_by_their_indices_and_not_by_their_order(string symbols, string? map)
    {
        var word = Read(Pair + symbols, map).Signals[0];
        Assert.Equal("x", word.Name);
        Assert.Equal([2, 1], word.Bits.Select(bit => bit.Variable));
    }

    [Theory]
    [InlineData("input 2 0 x\n")]
    [InlineData("latch 0 0 q\n")]
    [InlineData("input 0 0 b\n")]
    public void A_map_of_another_circuit_is_refused(string map) => Assert.Contains(
        "of another circuit", Assert.Throws<CnfException>(() => Read(Pair + "i0 a\n", map)).Message, StringComparison.Ordinal);

    [Fact]
    public void An_empty_map_is_refused() =>
        Assert.Contains("empty", Assert.Throws<CnfException>(() => Read(Pair, "\n")).Message, StringComparison.Ordinal);

    private static MemoryStream Bytes(string text) => new(Encoding.UTF8.GetBytes(text));

    private static Design Read(string circuit, string? map) =>
        AigerReader.Load(Bytes(circuit), null, map is null ? null : YosysMap.Read(Bytes(map), null, default), default);
}
