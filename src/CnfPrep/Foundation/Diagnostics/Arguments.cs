using System.Runtime.CompilerServices;

namespace CnfPrep.Foundation;

/// <summary>Checks on what callers of the library pass in.</summary>
internal static class Arguments
{
    /// <summary>Returns a copy, which the caller can no longer change.</summary>
    public static string[] RequireNoNull(
        IEnumerable<string> items, [CallerArgumentExpression(nameof(items))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(items, name);
        string[] copy = [.. items];
        var index = Array.IndexOf(copy, null);
        return index >= 0
            ? throw new ArgumentException(FormattableString.Invariant($"The entry at index {index} is null."), name)
            : copy;
    }

    public static void RequireLiterals(
        ReadOnlySpan<int> literals, [CallerArgumentExpression(nameof(literals))] string? name = null)
    {
        foreach (var literal in literals)
        {
            ArgumentOutOfRangeException.ThrowIfZero(literal, name);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Abs((long)literal), Limits.MaxVariable, name);
        }
    }
}
