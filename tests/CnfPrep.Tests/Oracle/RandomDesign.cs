using System.Text;

namespace CnfPrep.Tests.Oracle;

/// <summary>A small sequential circuit in AIGER's own literals, which is checked by trying every input in every state.</summary>
/// <param name="Inputs">How many there are.</param>
/// <param name="Latches">An initial value of 2 is open.</param>
/// <param name="Gates">Each reads earlier nodes.</param>
/// <param name="Bad">The properties.</param>
/// <param name="Constraints">They hold in every step of a run.</param>
internal sealed record RandomDesign(int Inputs, (int Next, int Initial)[] Latches, (int Left, int Right)[] Gates, int[] Bad, int[] Constraints)
{
    private int FirstGate => 1 + Inputs + Latches.Length;

    public IEnumerable<int> InitialStates => Enumerable.Range(0, 1 << Latches.Length)
        .Where(state => Latches.Index().All(at => at.Item.Initial == 2 || at.Item.Initial == ((state >> at.Index) & 1)));

    public static RandomDesign Of(Dice dice)
    {
        var (inputs, latches) = (dice.Between(0, 3), dice.OneIn(5) ? 0 : dice.Between(1, 7));
        var firstGate = 1 + inputs + latches;
        var gates = new List<(int, int)>();
        for (var left = dice.Between(0, 30); left > 0; left--)
            And(Any(), Any());

        // Shifts make deep failures, and repeated next states make latches that are equal or constant.
        var state = new List<(int Next, int Initial)>();
        while (state.Count < latches)
        {
            var next = state.Count == 0 || dice.OneIn(2) ? Any()
                : dice.OneIn(3) ? dice.Pick(state).Next ^ dice.Between(0, 1)
                : 2 * (inputs + state.Count);
            state.Add((next, dice.OneIn(8) ? 2 : dice.OneIn(4) ? 1 : 0));
        }

        int[] constraints = [.. Enumerable.Range(0, dice.OneIn(2) ? 0 : dice.Between(1, 2)).Select(_ => And(Any(), Any()) ^ 1)];
        int[] bad = [.. Enumerable.Range(0, dice.Between(1, 4)).Select(_ => And(Any(), And(StateBit(), StateBit())))];
        return new RandomDesign(inputs, [.. state], [.. gates], bad, constraints);

        int Any() => dice.Between(dice.OneIn(20) || firstGate == 1 ? 0 : 2, (2 * (firstGate + gates.Count)) - 1);

        int StateBit() => latches == 0 ? Any() : dice.Between(2 * (1 + inputs), (2 * firstGate) - 1);

        int And(int left, int right)
        {
            gates.Add((Math.Max(left, right), Math.Min(left, right)));
            return 2 * (firstGate + gates.Count - 1);
        }
    }

    /// <summary>The truth of each literal in one step.</summary>
    public Func<int, bool> Evaluate(int state, int input)
    {
        List<bool> nodes = [false, .. Bits(input, Inputs), .. Bits(state, Latches.Length)];
        foreach (var (left, right) in Gates)
            nodes.Add(IsTrue(left) && IsTrue(right));
        return IsTrue;

        bool IsTrue(int literal) => nodes[literal / 2] != (literal % 2 == 1);

        static IEnumerable<bool> Bits(int word, int count) => Enumerable.Range(0, count).Select(bit => ((word >> bit) & 1) == 1);
    }

    public int NextState(Func<int, bool> isTrue) => Latches.Select((latch, bit) => isTrue(latch.Next) ? 1 << bit : 0).Sum();

    /// <summary>For each step, the valuations that some run within the constraints has there.</summary>
    public IEnumerable<List<Func<int, bool>>> Steps(int depth)
    {
        var states = InitialStates.ToHashSet();
        for (var step = 0; step < depth; step++)
        {
            var valuations = states.SelectMany(state => Enumerable.Range(0, 1 << Inputs).Select(input => Evaluate(state, input)))
                .Where(Constraints.All).ToList();
            yield return valuations;
            states = [.. valuations.Select(NextState)];
        }
    }

    /// <summary>The first step in which a literal can be true; or -1.</summary>
    public int FirstStepWith(int literal, int depth) =>
        Steps(depth).ToList().FindIndex(valuations => valuations.Exists(isTrue => isTrue(literal)));

    /// <summary>Whether an AIGER witness is a run within the constraints that ends in its property's failure.</summary>
    public bool Replays(string witness)
    {
        var lines = witness.Split('\n');
        var state = NumberOf(lines[2]);
        var isValid = InitialStates.Contains(state);
        var isBad = false;
        foreach (var line in lines[3..].TakeWhile(line => line != "."))
        {
            var isTrue = Evaluate(state, NumberOf(line));
            isValid &= Constraints.All(isTrue);
            isBad = isTrue(Bad[lines[1][1] - '0']);
            state = NextState(isTrue);
        }

        return isValid && isBad;

        static int NumberOf(string bits) => bits.Select((bit, place) => (bit - '0') << place).Sum();
    }

    /// <summary>As text, with other numbers, unused ones among them, and the gates in any order.</summary>
    public byte[] AsText(Dice dice, bool asOutputs = false)
    {
        var highest = FirstGate + Gates.Length + 2;
        int[] numbers = [0, .. dice.Shuffled(Enumerable.Range(1, highest))];
        string[] lines =
        [
            Header("aag", highest, asOutputs),
            .. Enumerable.Range(1, Inputs).Select(input => $"{Moved(2 * input)}"),
            .. Latches.Select((latch, at) => (latch, Own: Moved(2 * (1 + Inputs + at))))
                .Select(at => $"{at.Own} {Moved(at.latch.Next)} {(at.latch.Initial == 2 ? at.Own : at.latch.Initial)}"),
            .. Bad.Concat(Constraints).Select(literal => $"{Moved(literal)}"),
            .. dice.Shuffled(Gates.Select((gate, at) => $"{Moved(2 * (FirstGate + at))} {Moved(gate.Right)} {Moved(gate.Left)}")),
            "",
        ];
        return Encoding.ASCII.GetBytes(string.Join('\n', lines));

        int Moved(int literal) => (2 * numbers[literal / 2]) + (literal % 2);
    }

    public byte[] AsBinary(bool asOutputs = false)
    {
        string[] lines =
        [
            Header("aig", FirstGate + Gates.Length - 1, asOutputs),
            .. Latches.Select((latch, at) => $"{latch.Next} {(latch.Initial == 2 ? 2 * (1 + Inputs + at) : latch.Initial)}"),
            .. Bad.Concat(Constraints).Select(literal => $"{literal}"),
            "",
        ];
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Encoding.ASCII.GetBytes(string.Join('\n', lines)));
        foreach (var (index, (left, right)) in Gates.Index())
        {
            writer.Write7BitEncodedInt((2 * (FirstGate + index)) - left);
            writer.Write7BitEncodedInt(left - right);
        }

        return bytes.ToArray();
    }

    private string Header(string format, int highest, bool asOutputs) =>
        $"{format} {highest} {Inputs} {Latches.Length} {(asOutputs ? Bad.Length : 0)} {Gates.Length} "
        + $"{(asOutputs ? 0 : Bad.Length)} {Constraints.Length}";
}
