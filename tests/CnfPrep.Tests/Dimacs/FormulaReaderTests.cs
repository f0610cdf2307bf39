using System.Globalization;
using System.Text;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using static CnfPrep.Tests.Dimacs.Texts;

namespace CnfPrep.Tests.Dimacs;

public sealed class FormulaReaderTests
{
    private const string Clean = "c 1 Größe\np cnf 2 2\n1 -2 0\n2 0\n";

    [Theory]
    [InlineData("p cnf 2 1 / -1 2 0 / % / 0", 2, "-1 2 0", "")]
    [InlineData("p cnf 1 2 / 1 0 / 0", 1, "1 0 0", "")]
    [InlineData("p cnf 2 2 / -1 /  / 2\t0 1 / 0", 2, "-1 2 0 1 0", "")]
    [InlineData("c p cnf 9 9 / p cnf 2 2 / 1 -2 0 / c 7 8 0 / 2 0 c note", 2, "1 -2 0 2 0", "")]
    [InlineData("p cnf 2 1 / 1 / c inside a clause / 2 0", 2, "1 2 0", "")]
    [InlineData("p  cnf 2  1     / 1 0", 2, "1 0", "")]
    [InlineData("  \tP CNF 2 1 c counted / C note / +1 002 0", 2, "1 2 0", "")]
    [InlineData("p cnf 2 3 / 2 -2 1 0 / -1 -1 0 / 2 0", 2, "2 -2 1 0 -1 -1 0 2 0", "")]
    [InlineData("p cnf 1 1 / 1 0 / -1 6 0", 6, "1 0 -1 6 0", InputCodes.MoreVariables + InputCodes.MoreClauses)]
    [InlineData("p cnf 2 3 / 1 2 0", 2, "1 2 0", InputCodes.FewerClauses)]
    [InlineData("p cnf 3 2 / 1 2 0 / -1 3", 3, "1 2 0 -1 3 0", InputCodes.LastZeroMissing)]
    [InlineData("1 2 0 / -1 0", 2, "1 2 0 -1 0", InputCodes.NoHeader)]
    [InlineData("c 1 Left / c 2 Right / p cnf 2 0", 2, "", "")]
    [InlineData("p cnf 0 0", 0, "", "")]
    [InlineData("p cnf 2 1 / 1 2 0\u001A", 2, "1 2 0", "")]
    [InlineData("p cnf 250000000 1 / -250000000 0", 250_000_000, "-250000000 0", "")]
    [InlineData("p cnf 1 1 / c p weight 1 0.3 0 / c p weight -1 0.7 0 / 1 0", 1, "1 0", "")]
    public void A_form_that_users_have_is_read(string text, int variables, string clauses, string warnings)
    {
        foreach (var formula in new[] { Read(text), ReadFromPipe(Encoding.UTF8.GetBytes(Lines(text))) })
        {
            Assert.Equal((variables, clauses), (formula.VariableCount, Show(formula.Clauses)));
            Assert.Equal(warnings, string.Concat(formula.Warnings.Select(warning => warning.Code)));
            Assert.All(formula.Warnings, warning => Assert.Matches(@"^x\.cnf\(\d+,\d+\): warning CNF1", warning.ToString()));
        }
    }

    [Theory]
    [InlineData("p cnf 3 5 / 1 2 0 / -1 3", InputCodes.CutShort, 3, 5, "cut short")]
    [InlineData("1 2 0 / -1 3", InputCodes.CutShort, 2, 5, "cut short")]
    [InlineData("p cnf 3 2 / 1 2 / -1 3", InputCodes.NoTerminators, 3, 5, "clauses end with 0")]
    [InlineData("", InputCodes.Empty, 1, 1, "empty")]
    [InlineData("c nothing else / ", InputCodes.Empty, 2, 1, "empty")]
    [InlineData("Building formula / p cnf 1 1 / 1 0", InputCodes.UnexpectedText, 1, 1, "'Building'")]
    [InlineData("p xnf 2 1 / x1 2 0", InputCodes.OtherFormat, 1, 3, "XOR")]
    [InlineData("p cnf 2 1 / x1 2 / 1 0", InputCodes.CutShort, 2, 5, "no closing 0")]
    [InlineData("p cnf 2 1 / 1 x2 0", InputCodes.UnexpectedText, 2, 3, "inside a clause")]
    [InlineData("p cnf 2 1 / x 0", InputCodes.UnexpectedText, 2, 4, "empty")]
    [InlineData("p cnf 250000000 1 / x1 2 3 4 5 0", InputCodes.PastLimit, 2, 13, "more variables")]
    [InlineData("p gcnf 2 1 9 / 9 1 0", InputCodes.OtherFormat, 1, 3, "GCNF")]
    [InlineData("p inccnf / 1 0", InputCodes.OtherFormat, 1, 3, "incremental")]
    [InlineData("p cnf 2 1 / a 1 0", InputCodes.OtherFormat, 2, 1, "QDIMACS")]
    [InlineData("p cnf 2 1 / e 2 0", InputCodes.OtherFormat, 2, 1, "QDIMACS")]
    [InlineData("PK\u0003\u0004", InputCodes.OtherFormat, 1, 1, "zip")]
    [InlineData("version https://git-lfs.example/spec/v1", InputCodes.OtherFormat, 1, 1, "Git LFS")]
    [InlineData("p cnf 2000000000 1", InputCodes.PastLimit, 1, 7, "250,000,000")]
    [InlineData("p cnf 1 2000000000", InputCodes.PastLimit, 1, 9, "200,000,000")]
    [InlineData("99999999999 0", InputCodes.PastLimit, 1, 1, "250,000,000")]
    [InlineData("1 -2147483648 0", InputCodes.PastLimit, 1, 3, "250,000,000")]
    [InlineData("18446744073709551617 0", InputCodes.PastLimit, 1, 1, "250,000,000")]
    [InlineData("p cnf 2", InputCodes.BadHeader, 1, 8, "number of clauses")]
    [InlineData("p cnf -2 1", InputCodes.BadHeader, 1, 7, "number of variables")]
    [InlineData("p cnf 2 1 7 / 1 0", InputCodes.BadHeader, 1, 11, "'7'")]
    [InlineData("p cnf 1 1 / 1 0 / p cnf 1 1 / -1 0", InputCodes.BadHeader, 3, 1, "line 1")]
    [InlineData("1 0 / p cnf 1 1", InputCodes.BadHeader, 2, 1, "after a clause")]
    [InlineData("p cnf 2 2 / 1 0 / % / 2 0", InputCodes.UnexpectedText, 4, 1, "'%'")]
    [InlineData("p cnf 2 2 / 1 0 / \u001A2 0", InputCodes.UnexpectedText, 3, 2, "Ctrl-Z")]
    [InlineData("p cnf 2 1 / 1 \u22122 0", InputCodes.UnexpectedText, 2, 3, @"\u2212")]
    [InlineData("p cnf 2 1 / c ind 1 x 0 / 1 0", InputCodes.BadProjection, 2, 9, "'x'")]
    public void A_bad_file_is_refused_with_its_place_and_cause(string text, string code, int line, int column, string cause)
    {
        foreach (var lineEnd in new[] { "\n", "\r\n", "\r" })
        {
            var bytes = Encoding.UTF8.GetBytes(Lines(text).Replace("\n", lineEnd, StringComparison.Ordinal));
            var fault = Fault(() => Read(bytes));
            Assert.Equal((code, "x.cnf", line, column), (fault.Code, fault.File, fault.Line, fault.Column));
            Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
            Assert.Equal(fault, Fault(() => ReadFromPipe(bytes)));
        }
    }

    [Theory]
    [InlineData("-0")]
    [InlineData("-")]
    [InlineData("--1")]
    [InlineData("1-2")]
    [InlineData("1.5")]
    [InlineData("1,")]
    [InlineData("12c")]
    [InlineData("\0")]
    [InlineData("/")]
    [InlineData(":")]
    public void A_bad_token_is_found_at_every_offset_in_a_run_of_numbers(string token)
    {
        var clauses = string.Concat(Enumerable.Repeat("1 -2 0\n", 40));
        for (var indent = 0; indent < 70; indent++)
        {
            var fault = Fault(() => Read(Encoding.UTF8.GetBytes($"p cnf 2 80\n{clauses}{new string(' ', indent)}{token} 0\n{clauses}")));
            Assert.Equal((InputCodes.UnexpectedText, 42, indent + 1), (fault.Code, fault.Line, fault.Column));
        }
    }

    [Fact]
    public void Numbers_of_every_length_and_spacing_read_as_splitting_the_text_gives_them()
    {
        var random = new Random(1);
        string[] gaps = [" ", " ", " ", "\n", "\r\n", "\t", "   ", "\nc note 1 0\n", new(' ', 70)];
        for (var round = 0; round < 60; round++)
        {
            var numbers = Enumerable.Range(0, round == 0 ? 60_000 : random.Next(600))
                .Select(_ => random.Next((int)Math.Min(Math.Pow(10, random.Next(10)), 250_000_001)) * (random.Next(2) == 0 ? 1 : -1))
                .Append(0).ToArray();
            var bytes = Encoding.UTF8.GetBytes(string.Concat(numbers.Select(number =>
                number.ToString(CultureInfo.InvariantCulture) + gaps[random.Next(gaps.Length)])));
            foreach (var formula in new[] { Read(bytes), ReadFromPipe(bytes, random.Next(1, 9000)), Formula.Parse(Saved(Read(bytes))) })
            {
                Assert.True(numbers.AsSpan().SequenceEqual(formula.Document.Clauses.Numbers));
                Assert.Equal((numbers.Count(0), numbers.Max(Math.Abs)), (formula.ClauseCount, formula.VariableCount));
            }
        }
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("utf-32BE", true, "\n")]
    [InlineData("latin1", false, "\r\n")]
    public void Encodings_and_line_ends_read_as_the_clean_form(string name, bool marked, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes =
        [
            .. marked ? encoding.GetPreamble() : [],
            .. encoding.GetBytes(Clean.Replace("\n", lineEnd, StringComparison.Ordinal) + "\u001A"),
        ];
        Assert.Equal(Clean, Saved(Read(bytes)));
        Assert.Equal(Clean, Saved(ReadFromPipe(bytes)));
        Assert.Equal(Clean, Saved(Read(ArchiveTests.Gzip(bytes))));
    }

    [Fact]
    public void A_comment_may_have_any_length()
    {
        var formula = Read($"c 1 {new string('x', NameLines.MaxLine)} / p cnf 1 1 / 1 0");
        Assert.Equal("p cnf 1 1\n1 0\n", Saved(formula));
    }

    [Fact]
    public void Memory_follows_the_content_and_not_the_header()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(1, Read("c 249999999 Last / p cnf 250000000 200000000 / 250000000 0").ClauseCount);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void Reading_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            Formula.Load(new MemoryStream("1 0"u8.ToArray()), null, new CancellationToken(canceled: true)));

    [Fact]
    public void The_culture_changes_nothing()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NegativeSign = "\u2212";
        culture.NumberFormat.NumberGroupSeparator = ".";
        culture.NumberFormat.NumberDecimalSeparator = ",";
        string[] Results() =>
        [
            Saved(Read("P CNF 2 1 / -1 2 0 / c word -1 TRUE")),
            Fault(() => Read("p cnf 2000000000 1")).ToString(),
            Fault(() => SolverAnswer.Parse("v 1 -1 0")).ToString(),
            Fault(() => ModelCheck.CompleteAndVerify(Read("-1 0").Document, [1], null)).ToString(),
            Written(stream =>
                ModelWriter.Write(
                    stream, ModelFormat.Json, SolveStatus.Satisfiable, [ModelCheck.CompleteAndVerify(Read("-1 0").Document, [], null)])),
        ];

        var original = CultureInfo.CurrentCulture;
        var expected = Results();
        try
        {
            CultureInfo.CurrentCulture = culture;
            Assert.Equal(expected, Results());
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }
}
