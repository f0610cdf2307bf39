using CnfPrep.Formulas;
using static System.FormattableString;

namespace CnfPrep.Translation;

/// <summary>Words the bounds on a group of choices for a person.</summary>
internal static class GroupWording
{
    private const int MaxNamesShown = 20;

    public static string Of(string owner, int min, int max, IReadOnlyList<string> members)
    {
        var demand = min == max ? $"needs exactly {Number(min)}"
            : max >= members.Count ? $"needs at least {Number(min)}"
            : min == 0 ? $"allows at most {Number(max)}"
            : Invariant($"needs between {min} and {max}");
        var more = members.Count > MaxNamesShown ? Invariant($" and {members.Count - MaxNamesShown} more") : "";
        return RuleText.OneLine($"{owner} {demand} of {string.Join(", ", members.Take(MaxNamesShown))}{more}");
    }

    private static string Number(int number) => number == 1 ? "one" : Invariant($"{number}");
}
