namespace CnfPrep.Tool.Tests;

/// <summary>Runs the manual's recipes for other tools, as they are printed.</summary>
public sealed class RecipeTests : ToolTest
{
    private const string DebiansPython = "/usr/bin/python3";

    [Theory]
    [InlineData("count == 4", "count == 5", "fails at step 5")]
    [InlineData("count = 0)", "count)", "fails at step 0")]
    public void Yosys_replays_a_witness_to_the_failed_assertion(string right, string wrong, string verdict)
    {
        Outside.Program("yosys");
        Directory.CreateDirectory(Folder["obj"]);
        Folder.Write("fifo.v", Block("walkthrough-gate.md", "#", "verilog").Replace(right, wrong, StringComparison.Ordinal));
        var script = Block("walkthrough-gate.md", "#", "text");
        Folder.Write("fifo.ys", script.Replace("-vmap obj/fifo.map", "-map obj/fifo.aim", StringComparison.Ordinal));

        var replay = Shell("yosys -q fifo.ys\n" + Block("gates.md", "### Yosys", "sh")).Expect(0).Says(verdict);
        Assert.Matches(@"Assert .*fifo\.v:.* failed", replay.Text);
    }

    [Theory]
    [InlineData("reg locked; always @(posedge clk) locked <= 0;", "!locked")]
    [InlineData("reg [3:0] state; always @(posedge clk) if (clear) state <= 0;", "state != 9")]
    [InlineData("reg [1:0] state = 0; wire [1:0] open = clear ? 2'bx : state;", "open == 0")]
    public void What_a_design_leaves_undefined_can_have_any_value(string logic, string assertion)
    {
        Outside.Program("yosys");
        Directory.CreateDirectory(Folder["obj"]);
        Folder.Write("fifo.v", $"module fifo(input clk, input clear); {logic} assert property ({assertion}); endmodule\n");
        Folder.Write("fifo.ys", Block("walkthrough-gate.md", "#", "text"));

        Shell("yosys -q fifo.ys").Expect(0);
        Run("solve obj/fifo.aig --map obj/fifo.map --depth 3").Expect(10).Says(" fails");
    }

    [Fact]
    public void What_abc_optimised_is_proved_equal_and_another_circuit_is_not()
    {
        Outside.Program("berkeley-abc");
        Shell("berkeley-abc -c 'gen -N 8 -a adder.blif'\n" + Block("gates.md", "### ABC", "sh"))
            .Expect(20).Says("9 hold for all inputs", "checked by a proof");
        Run("verify fast.aig --proof adder.drat --reference plain.aig").Expect(0);

        var adder = File.ReadAllText(Folder["adder.blif"]);
        Folder.Write("wrong.blif", adder.Replace("b=b3", "b=b2", StringComparison.Ordinal));
        Shell("berkeley-abc -c 'read wrong.blif; strash; write_aiger -s wrong.aig'").Expect(0);
        Run("solve wrong.aig --reference plain.aig").Expect(10).Says("s3 differs from the reference", "s2 equals the reference");
    }

    [Fact]
    public void A_question_from_z3_is_proved_and_a_wrong_one_is_answered_in_its_words()
    {
        Outside.Library("/usr/lib/python3/dist-packages/z3/__init__.py");
        var script = Block("gates.md", "### Z3", "python");
        var commands = Block("gates.md", "### Z3", "sh").Replace("python3", DebiansPython, StringComparison.Ordinal);
        Folder.Write("trick.py", script);
        Shell(commands).Expect(20).Says("the proof refutes the original formula");

        Folder.Write("trick.py", script.Replace("x & -x != x & ~(x - 1)", "x * 3 == 0x1234 * 3", StringComparison.Ordinal));
        Shell(commands.TrimEnd() + " --show 'x*'").Expect(10).Says("x = 4660 (0x1234)");
    }

    private static string Block(string page, string heading, string language)
    {
        var text = Manual.Page("docs/" + page);
        var section = text[text.IndexOf(heading, StringComparison.Ordinal)..];
        return Manual.CodeBlocks(section, language).First();
    }
}
