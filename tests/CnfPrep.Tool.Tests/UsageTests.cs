using System.Text.RegularExpressions;

namespace CnfPrep.Tool.Tests;

public sealed class UsageTests : ToolTest
{
    [Theory]
    [InlineData("simplify car.cnf", "CNF5201", "simplify")]
    [InlineData("preprocess", "CNF5201", "cnfprep preprocess --help")]
    [InlineData("preprocess car.cnf --renumbr", "CNF5201", "--renumbr")]
    [InlineData("preprocess car.cnf --effort huge", "CNF5202", "fast, default, max")]
    [InlineData("preprocess car.cnf --protect horns", "CNF5202", "horn, binary, reverse-horn")]
    [InlineData("preprocess car.cnf --threads 0", "CNF5202", "--threads")]
    [InlineData("preprocess car.cnf --techniques bcee", "CNF51", "bce")]
    [InlineData("preprocess car.cnf -o - --stack -", "CNF5203", "standard output")]
    [InlineData("preprocess car.cnf car.cnf -o x.cnf", "CNF5203", "folder")]
    [InlineData("solve car.cnf --timeout soon", "CNF5202", "seconds")]
    [InlineData("solve car.cnf --proof p --solver cadical", "CNF7001", "{proof}")]
    [InlineData("reconstruct a b --proof p", "CNF5203", "--solver-proof")]
    [InlineData("verify car.cnf", "CNF5203", "--proof")]
    [InlineData("cache prune --cache-dir store --max-size big", "CNF5202", "500MB")]
    public void Bad_usage_is_coded_and_writes_nothing(string arguments, string code, string detail)
    {
        Assert.Empty(Run(arguments).Expect(2).Says("error " + code, detail).Output);
        Assert.Equal(["car.cnf"], Files());
    }

    [Fact]
    public void Every_command_has_examples_that_work()
    {
        Outside.Program("cadical");
        Outside.Program("minisat");
        Folder.Write("adder.cnf", PlainCnf.Pigeons(7));
        Folder.Write("winter.cnf", "p cnf 5 1\n5 0\n");
        Run("preprocess adder.cnf --proof ours.drat").Expect(0);
        Folder.Write("adder.out", Child.Run(Folder.Root, ["cadical", "adder.simplified.cnf", "solver.drat"]).Expect(20).Output);
        Run("solve car.cnf -o car.model").Expect(10);

        Folder.Write("car.uvl", "features\n  Car\n    optional\n      Sunroof\n      Towbar\n      Convertible\n      Electric\n");
        Folder.Write("fifo.aig", Circuits.Counter);
        Folder.Write("fifo.map", "input 0 0 go\n");

        string[] commands =
        [
            "preprocess", "reconstruct", "solve", "extend", "verify", "explain", "inspect", "techniques",
            "analyze", "count", "cache info", "cache prune", "translate",
        ];
        foreach (var command in commands)
        {
            // From here on the examples ask the stack about the model's features.
            if (command == "analyze")
                Run("preprocess car.uvl").Expect(0);
            var examples = Run($"{command} --help").Expect(0).Output.Split("Examples:\n")[1].Split(
                '\n', StringSplitOptions.RemoveEmptyEntries);
            Assert.NotEmpty(examples);
            foreach (var example in examples)
            {
                Assert.StartsWith($"  cnfprep {command}", example, StringComparison.Ordinal);
                var run = Run(example["  cnfprep ".Length..]);
                run.Expect(command != "solve" ? 0 : example.Contains("adder", StringComparison.Ordinal) ? 20 : 10);
            }

            if (command == "preprocess")
                Run("solve car.simplified.cnf -o car.out").Expect(10);
        }
    }

    [Fact]
    public void The_manual_has_every_option()
    {
        var manual = Manual.Page("docs/command-line.md");
        var help = string.Concat(new[] { "preprocess", "reconstruct", "solve", "explain", "cache prune" }.Select(command =>
            Run($"{command} --help").Expect(0).Output));
        var options = Regex.Matches(help, "--[a-z-]+").Select(match => match.Value).Distinct().ToList();
        Assert.Contains("--freeze-named", options);
        Assert.DoesNotContain(options, option => !manual.Contains(option, StringComparison.Ordinal));
    }
}
