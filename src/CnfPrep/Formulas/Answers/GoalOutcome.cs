using System.Text.Json;

namespace CnfPrep;

/// <summary>How far a goal has been reached.</summary>
/// <param name="Name">That of its total.</param>
/// <param name="Total">That of the best product that was found.</param>
/// <param name="Bound">No product does better than this while the earlier goals are at their best.</param>
/// <param name="IsMinimum">Whether lower is better.</param>
/// <param name="IsProved">Whether this goal and all before it are proved to be at their best.</param>
public sealed record GoalOutcome(string Name, decimal Total, decimal Bound, bool IsMinimum, bool IsProved) : IJsonResult
{
    void IJsonResult.WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("name", Name);
        json.WriteNumber("total", Total);
        json.WriteNumber("bound", Bound);
        json.WriteBoolean("isMinimum", IsMinimum);
        json.WriteBoolean("isProved", IsProved);
        json.WriteEndObject();
    }
}
