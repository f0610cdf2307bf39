using CnfPrep.Tests.Dimacs;

namespace CnfPrep.Tests.Fuzzing;

public sealed class MutationTests
{
    private static readonly byte[][] Fragments =
    [
        .. new[]
        {
            "0",
            " ",
            "\n",
            "\r",
            "-",
            "c ",
            "d ",
            "v ",
            "p cnf ",
            "99999999",
            "2147483648",
            "\0",
            "\u00FF\u00FF\u00FF\u007F"
        }.Select(System.Text.Encoding.Latin1.GetBytes),
    ];

    public static TheoryData<string> Targets => [.. FuzzTargets.Names];

    [Theory, MemberData(nameof(Targets))]
    public void Mutated_input_gives_a_result_or_a_coded_error(string target) =>
        RunMutants(target, FuzzSeeds.For(target), FullRun.Rounds(3000));

    [Theory, MemberData(nameof(ArchiveTests.Formats), MemberType = typeof(ArchiveTests))]
    public void A_mutated_archive_gives_a_result_or_a_coded_error(string format) =>
        RunMutants("formula", [ArchiveTests.Packed(format)], count: 150);

    private static void RunMutants(string target, byte[][] seeds, int count)
    {
        Assert.All(seeds, seed => Assert.True(FuzzTargets.Run(target, seed)));
        var random = new Random(1);
        var refused = 0;
        for (var round = 0; round < count; round++)
        {
            var bytes = seeds[round % seeds.Length];
            for (var edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
                bytes = Mutate(bytes, random);

            var fault = Record.Exception(() => refused += FuzzTargets.Run(target, bytes) ? 0 : 1);
            if (fault is not null)
                Assert.Fail($"{Convert.ToHexString(bytes)}\n{fault}");
        }

        Assert.InRange(refused, count / 10, count);
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        var start = random.Next(bytes.Length);
        var end = Math.Min(bytes.Length, start + random.Next(1, 12));
        byte[] Replace(int value) => [.. bytes[..start], (byte)value, .. bytes[(start + 1)..]];
        return random.Next(8) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..start], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[start..]],
            3 => [.. bytes[..start], .. Fragments[random.Next(Fragments.Length)], .. bytes[start..]],
            4 => Replace(random.Next(256)),
            5 => Replace(bytes[start] ^ (1 << random.Next(8))),
            _ => Replace(bytes[start] + random.Next(-4, 5)),
        };
    }
}
