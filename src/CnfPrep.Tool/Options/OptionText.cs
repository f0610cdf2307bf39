using System.Globalization;
using CnfPrep.Jobs;

namespace CnfPrep.Tool.Options;

/// <summary>
/// An option as a user wrote it, on the command line or as metadata. Both front ends read values through this.
/// </summary>
/// <param name="Name">What an error calls the option.</param>
/// <param name="Values">One for each time that it was given.</param>
internal readonly record struct OptionText(string Name, IReadOnlyList<string> Values)
{
    private const string SizeUnits = "KMGT";

    // The longest that a timer can wait is 49 days.
    private const int MaxSeconds = 4_000_000;

    public string? Value => Values.Count > 0 ? Values[^1] : null;

    public string[] List() =>
        [.. Values.SelectMany(
            value => value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];

    public bool Flag() => Value is not null && IndexIn(Value, ["true", "false"]) == 0;

    public int IndexIn(string value, string[] choices)
    {
        var index = Array.FindIndex(choices, choice => choice.Equals(value, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index : throw Refusal(value, $"one of: {string.Join(", ", choices)}");
    }

    public long? Number(long min, long max = long.MaxValue)
    {
        if (Value is null)
            return null;
        var isNumber = long.TryParse(Value, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (isNumber && number >= min && number <= max)
            return number;
        var upTo = max == long.MaxValue ? "" : $" to {max}";
        throw Refusal(Value, $"a whole number from {min}{upTo}");
    }

    public int? Count(int min) => (int?)Number(min, int.MaxValue);

    public TimeSpan? Seconds() =>
        Value is null ? null
        : double.TryParse(Value, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds)
            && seconds is > 0 and <= MaxSeconds
            ? TimeSpan.FromSeconds(seconds)
        : throw Refusal(Value, $"a number of seconds above 0 and up to {MaxSeconds}, such as 30 or 0.5");

    /// <summary>
    /// Bytes, from text such as <c>500MB</c>, <c>1.5G</c> or <c>2GiB</c>. Each unit is 1,024 of the one before.
    /// </summary>
    public long? Size()
    {
        if (Value is null)
            return null;
        var text = Value.Trim().ToUpperInvariant();
        text = text.EndsWith("IB", StringComparison.Ordinal) ? text[..^2] : text.EndsWith('B') ? text[..^1] : text;
        var power = text.Length == 0 ? 0 : SizeUnits.IndexOf(text[^1], StringComparison.Ordinal) + 1;
        return double.TryParse(
            power > 0 ? text[..^1] : text,
            NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite,
            CultureInfo.InvariantCulture,
            out var count)
            && double.IsFinite(count)
            ? (long)Math.ScaleB(count, 10 * power)
            : throw Refusal(Value, "a size such as 500MB or 2GB");
    }

    private CnfException Refusal(string value, string wanted) =>
        new(UsageCodes.BadValue, $"{Name} cannot be '{value}'. Use {wanted}.");
}
