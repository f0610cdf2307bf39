using System.Numerics;
using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>An XOR constraint: the number of its variables that are true is odd, or else even.</summary>
/// <param name="Variables">In ascending order, each once.</param>
/// <param name="IsOdd">With no variables, an odd parity is a contradiction.</param>
internal sealed record Parity(int[] Variables, bool IsOdd)
{
    public static Parity Trivial { get; } = new([], IsOdd: false);

    public int Length => Variables.Length;

    /// <summary>A variable that is given twice cancels.</summary>
    public static Parity Of(ReadOnlySpan<int> variables, bool isOdd)
    {
        var sorted = variables.ToArray();
        Array.Sort(sorted);
        var length = 0;
        foreach (var variable in sorted)
        {
            if (length > 0 && sorted[length - 1] == variable)
                length--;
            else
                sorted[length++] = variable;
        }

        return new Parity(length == sorted.Length ? sorted : sorted[..length], isOdd);
    }

    public bool Has(int variable) => Array.BinarySearch(Variables, variable) >= 0;

    /// <summary>The sum over GF(2), which holds wherever both do.</summary>
    public Parity Plus(Parity other)
    {
        var sum = new int[Length + other.Length];
        var length = 0;
        for (int own = 0, others = 0; own < Length || others < other.Length;)
        {
            var left = own < Length ? Variables[own] : int.MaxValue;
            var right = others < other.Length ? other.Variables[others] : int.MaxValue;
            sum[length] = Math.Min(left, right);
            length += left != right ? 1 : 0;
            own += left <= right ? 1 : 0;
            others += right <= left ? 1 : 0;
        }

        return new Parity(sum[..length], IsOdd != other.IsOdd);
    }

    /// <summary>One clause for each assignment that breaks it, so only for a short one.</summary>
    public IEnumerable<Literal[]> Clauses()
    {
        for (var values = 0u; values < 1u << Length; values++)
        {
            if (int.IsOddInteger(BitOperations.PopCount(values)) == IsOdd)
                continue;
            var clause = new Literal[Length];
            for (var index = 0; index < Length; index++)
                clause[index] = Literal.Of(Variables[index], negative: ((values >> index) & 1) != 0);
            yield return clause;
        }
    }
}
