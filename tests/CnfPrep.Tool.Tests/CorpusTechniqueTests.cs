using System.Security.Cryptography;

namespace CnfPrep.Tool.Tests;

public sealed class CorpusTechniqueTests : CorpusTest
{
    private const int SmallFile = 30_000;

    public static TheoryData<string> AllFiles => Corpus.Names(_ => true);

    public static TheoryData<string> QuickFiles =>
        Corpus.Names(file => file.SolvesQuickly && (Corpus.IsExhaustive || file.Clauses < SmallFile));

    [Theory]
    [MemberData(nameof(AllFiles))]
    public void The_confluent_techniques_leave_the_indexed_counts(string name)
    {
        var file = Unpack(name);
        Assert.Equal((file.LeftByBce, file.LeftByCce), (LeftBy("bce"), LeftBy("cce")));

        int LeftBy(string technique) =>
            PlainCnf.Clauses(Run($"preprocess x.cnf -o - --ignore-projection --techniques {technique}").Expect(0).Output).Count;
    }

    [Theory]
    [MemberData(nameof(QuickFiles))]
    public void Every_technique_alone_keeps_the_answer(string name)
    {
        var file = Unpack(name);
        var techniques = Run("techniques").Expect(0).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Skip(1)
            .Select(line => line.Split(' ')[0])
            .ToList();
        Assert.Contains("super-blocked", techniques);

        var seen = new HashSet<string>();
        foreach (var technique in techniques)
        {
            Run($"preprocess x.cnf --ignore-projection --budget 10000000 --techniques {technique}").Expect(0);
            if (seen.Add(Convert.ToHexString(SHA256.HashData(Bytes("x.stack")))))
                AssertRoundTrip(file);
        }
    }
}
