namespace CnfPrep.Tests.Support;

internal static class Circuits
{
    /// <summary>Two bits count up in each step in which go is true. Three is reached in step 3, and never is not.</summary>
    public const string Counter = """
        aag 12 2 2 0 8 2
        2
        4
        6 15
        8 21
        22
        24
        10 2 7
        12 3 6
        14 11 13
        16 2 6
        18 16 9
        20 19 9
        22 6 8
        24 22 7
        i0 go
        i1 idle
        l0 count[0]
        l1 count[1]
        b0 three
        b1 never

        """;
}
