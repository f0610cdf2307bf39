using System.Text.RegularExpressions;

namespace CnfPrep.Tool.Tests;

public sealed class ArgumentTests : ToolTest
{
    [Theory]
    [InlineData("preprocess --output= car.cnf b.cnf", "--output has nothing")]
    [InlineData("preprocess -o: car.cnf b.cnf", "-o has nothing")]
    [InlineData("preprocess car.cnf -o \"\"", "empty value")]
    [InlineData("preprocess car.cnf --stack -q", "needs a value")]
    [InlineData("preprocess car.cnf --report --freeze-namd", "needs a value")]
    [InlineData("preprocess car.cnf --freeze-namd", "Did you mean '--freeze-named'?")]
    [InlineData("preproces car.cnf", "Did you mean 'preprocess'?")]
    [InlineData("cache prun", "Did you mean 'prune'?")]
    [InlineData("preprocess car.cnf b.cnf -o out/ --stack - --stats -", "standard output")]
    [InlineData("preprocess car.cnf -o small.cnf.xz", ".gz, .bz2 or .zst")]
    public void A_slip_is_a_usage_error_and_nothing_is_written(string arguments, string detail)
    {
        Folder.Write("b.cnf", PlainCnf.Pigeons(2));
        Run(arguments).Expect(2).Says(detail);
        Assert.Equal(2, Directory.GetFileSystemEntries(Folder.Root).Length);
        Assert.Equal(PlainCnf.Car, Read("car.cnf"));
    }

    [Fact]
    [FullRunOnly]
    public void No_option_takes_the_next_option_as_its_value()
    {
        var checkedOptions = new HashSet<string>();
        foreach (var command in new[] { "solve", "reconstruct", "explain", "cache prune" })
        {
            var options = Regex.Matches(Run($"{command} --help").Output, "(--[a-z-]+) <").Select(match => match.Groups[1].Value);
            foreach (var option in options.Where(checkedOptions.Add))
            {
                Run($"{command} {option} {(command == "cache prune" ? "--cache-dir" : "--quiet")} car.cnf")
                    .Expect(2)
                    .Says($"{option} needs a value");
            }
        }

        Assert.Superset(new HashSet<string> { "--report", "--assume", "--original", "--clause", "--max-size" }, checkedOptions);
    }

    [Fact]
    public void Values_that_only_look_like_slips_go_on_working()
    {
        Folder.Write("pq.cnf", "c 1 p\nc 2 q\np cnf 2 1\n1 2 0\n");
        Run("solve pq.cnf --assume -q --assume \"\" --cache-dir \"\" --format names -o -").Expect(10).Says("p = true\nq = false");
        Run("preprocess pq.cnf --report=--odd").Expect(0);
        Assert.Contains("--odd", Files());
    }

    [Fact]
    public void A_formula_in_place_of_the_command_is_solved()
    {
        Folder.Write("pigeons", PlainCnf.Pigeons(3));
        PlainCnf.AssertModel(PlainCnf.Car, Run("car.cnf").Expect(10).Output);
        Assert.Equal("s UNSATISFIABLE\n", Run("--timeout 100 pigeons").Expect(20).Output);
        Run("missing.cnf").Expect(1).Says("error CNF6001");
    }

    [Fact]
    [FullRunOnly]
    public void No_arguments_replace_an_input_or_leave_part_of_an_output()
    {
        Folder.Write("b.cnf", PlainCnf.Pigeons(3));
        Folder.Write("frozen.txt", "1\n");
        Run("solve car.cnf --freeze-all --stack car.stack -o car.out").Expect(10);
        Shell("ln -s car.cnf link.cnf").Expect(0);
        var inputs = Files().ToDictionary(name => name, Bytes);
        var exitCodes = new HashSet<int>();
        for (var seed = 0; seed < 80; seed++)
        {
            var (arguments, read) = RandomArguments(new Random(seed));
            exitCodes.Add(Run(arguments).Omits("CNF6006").Code);
            foreach (var name in read)
                Assert.True(inputs[name].SequenceEqual(Bytes(name)), $"'{arguments}' replaced {name}.");
            foreach (var name in Files().Where(name => !inputs.TryGetValue(name, out var before) || !before.SequenceEqual(Bytes(name))))
            {
                Assert.True(IsWhole(name), $"'{arguments}' left a part of {name}.");
                if (inputs.TryGetValue(name, out var bytes))
                    File.WriteAllBytes(Folder[name], bytes);
                else
                    File.Delete(Folder[name]);
            }
        }

        Assert.Superset(new HashSet<int> { 0, 1, 2, 10 }, exitCodes);
    }

    /// <summary>A command with slips of every kind, and the files that its user means as inputs.</summary>
    private static (string Arguments, List<string> Inputs) RandomArguments(Random random)
    {
        (string Name, string[] Operands, string[] Outputs)[] commands =
        [
            ("preprocess", ["car.cnf"], ["-o", "--output", "--stack", "--stats", "--report"]),
            ("preprocess", ["b.cnf", "link.cnf"], ["-o", "--stack"]),
            ("solve", ["car.cnf"], ["-o", "--stack", "--proof", "--stats"]),
            ("reconstruct", ["car.stack", "car.out"], ["-o", "--proof-output"]),
            ("extend", ["car.stack", "b.cnf"], ["-o", "--stack"]),
        ];
        var (name, operands, outputs) = Pick(commands);
        string[] targets =
        [
            .. operands,
            "./" + operands[0],
            "link.cnf",
            "frozen.txt",
            "new",
            "new",
            "other",
            "out/",
            "missing/x",
            "-",
            "\"\"",
            "--quiet",
        ];
        var inputs = operands.ToList();
        var options = random.GetItems(outputs, random.Next(1, 3))
            .Select(option => random.Next(8) == 0 ? option + "=" : $"{option} {Pick(targets)}")
            .ToList();
        if (name != "reconstruct" && random.Next(3) == 0)
        {
            options.Add("--freeze-file frozen.txt");
            inputs.Add("frozen.txt");
        }

        if (random.Next(8) == 0)
            options.Add("--freeze Nowhere");
        options.Insert(random.Next(options.Count + 1), string.Join(' ', operands));
        return ($"{name} {string.Join(' ', options)}", inputs);

        T Pick<T>(T[] items) => items[random.Next(items.Length)];
    }

    private bool IsWhole(string name) => !name.EndsWith(".tmp", StringComparison.Ordinal) && Bytes(name) switch
    {
        [0x89, ..] and var stack => BitConverter.ToInt64(stack, stack.Length - 16) == stack.Length,
        [(byte)'{', ..] => Read(name).TrimEnd().EndsWith('}'),
        [(byte)'<', ..] => Read(name).TrimEnd().EndsWith("</html>", StringComparison.Ordinal),
        [(byte)'s', ..] => Read(name) == "s UNSATISFIABLE\n" || Read(name).EndsWith(" 0\n", StringComparison.Ordinal),
        _ => Regex.Match(Read(name), @"p cnf \d+ (\d+)").Groups[1].Value == $"{PlainCnf.Clauses(Read(name)).Count}",
    };
}
