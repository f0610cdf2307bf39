using System.Globalization;
using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.MSBuild.Items;

/// <summary>
/// One agent's part of a project's gates. The gates are dealt out in the order of their paths, which is the same on
/// every agent, and a circuit's properties go on from the circuit's own turn.
/// </summary>
internal sealed class Shard
{
    private readonly int _own;
    private readonly int _count = 1;
    private readonly Dictionary<SourceItem, int> _turns = [];

    /// <param name="text">Such as 2/4; or nothing for all.</param>
    /// <param name="items">All of the project's.</param>
    public Shard(string? text, IEnumerable<SourceItem> items)
    {
        if (text?.Trim() is not { Length: > 0 } given)
            return;
        var numbers = Array.ConvertAll(given.Split('/'), NumberOf);
        if (numbers.Length != 2 || numbers[0] < 1 || numbers[0] > numbers[1])
        {
            throw new BuildException(
                BuildCodes.BadValue, $"CnfPrepShard cannot be '{given}'. Write 2/4 for the second of four.");
        }

        (_own, _count) = (numbers[0] - 1, numbers[1]);

        // A model that is copied is needed by every agent.
        var gates = items.Where(item => item.Text(Metadata.Expect).Length > 0)
            .Where(item => item.Text(Metadata.CopyToOutputDirectory) is "" or "Never")
            .OrderBy(item => item.Label.Replace('\\', '/'), StringComparer.Ordinal);
        foreach (var gate in gates)
            _turns[gate] = _turns.Count % _count;
    }

    public bool LeavesToOthers(SourceItem item) =>
        _turns.TryGetValue(item, out var turn) && turn != _own && !HasProperties(item);

    /// <summary>The value of <see cref="Setting.Turn"/>; or null if the item is not split.</summary>
    public string? TurnWithin(SourceItem item) => _turns.TryGetValue(item, out var turn) && HasProperties(item)
        ? FormattableString.Invariant($"{(_own - turn + (long)_count) % _count}/{_count}")
        : null;

    private static bool HasProperties(SourceItem item) => item.IsCircuit && item.PathIn(Metadata.SolverOutput) is null;

    private static int NumberOf(string text) =>
        int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;
}
