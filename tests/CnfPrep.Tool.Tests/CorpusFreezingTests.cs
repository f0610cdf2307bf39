using System.Text.RegularExpressions;

namespace CnfPrep.Tool.Tests;

public sealed class CorpusFreezingTests : CorpusTest
{
    private const string Projection = @"^c ind ([\d ]+)";

    [Theory]
    [InlineData("config/freetz", @"^c (\d+)\$? (?!_X)")]
    [InlineData("config/uclibc", @"^c (\d+) (?!_X)")]
    [InlineData("verify/cbmc-prod-8", Projection)]
    [InlineData("verify/iscas-s38417", Projection)]
    [InlineData("verify/sygus-hd-01", Projection)]
    [InlineData("verify/cbmc-modexp8-4-1", Projection)]
    [InlineData("verify/cbmc-hash-4", Projection)]
    public void Assumptions_on_frozen_variables_get_the_same_status(string name, string frozenLine)
    {
        var file = Unpack(name);
        int[] frozen = [.. Regex.Matches(file.Text, frozenLine, RegexOptions.Multiline)
            .SelectMany(line => PlainCnf.Numbers(line.Groups[1].Value))
            .Where(number => number > 0)
            .Distinct()];
        Folder.Write("frozen.txt", string.Join('\n', frozen));
        Run("preprocess x.cnf --freeze-file frozen.txt").Expect(0);
        var simplified = Read("x.simplified.cnf");

        // Part of a model, with some values flipped, falls on both sides; wholly random values would always conflict.
        var model = PlainCnf.AssertModel(file.Text, Solver("cadical", "-q", "x.cnf").Expect(10).Output);
        var random = new Random(1);
        for (var flips = 0; flips < (Corpus.IsExhaustive ? 8 : 3); flips++)
        {
            random.Shuffle(frozen);
            var units = string.Concat(frozen.Take(200)
                .Select((variable, i) => $"{(model.Contains(variable) == i >= flips ? "" : "-")}{variable} 0\n"));
            Assert.Equal(StatusOf(file.Text + "\n" + units), StatusOf(simplified + units));
        }

        int StatusOf(string formula)
        {
            var run = Solver("cadical", "-q", "-n", "-f", Folder.Write("assumed.cnf", formula));
            return run.Expect(run.Code == 10 ? 10 : 20).Code;
        }
    }
}
