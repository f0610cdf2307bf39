using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using CnfPrep.Formats;
using CnfPrep.Formulas;

namespace CnfPrep;

/// <summary>
/// Lets a <see cref="SolveResult"/> be serialised whatever its status, with null where it has no model.
/// </summary>
/// <remarks>It is public only because generated serialisers must be able to create it.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SolveResultJsonConverter : JsonConverter<SolveResult>
{
    /// <summary>A result cannot be read back.</summary>
    /// <exception cref="NotSupportedException">Always.</exception>
    public override SolveResult Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException(
            "A SolveResult comes only from a question. Read the JSON into a type of your own.");

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, SolveResult value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        ArgumentNullException.ThrowIfNull(options);
        writer.WriteStartObject();
        writer.WritePropertyName(Named(nameof(value.Status)));
        if (options.TryGetTypeInfo(typeof(SolveStatus), out var status))
            JsonSerializer.Serialize(writer, value.Status, status);
        else
            writer.WriteNumberValue((int)value.Status);

        if (value.Status == SolveStatus.Satisfiable)
            WriteModel(value.Model);
        else
            writer.WriteNull(Named(nameof(value.Model)));
        writer.WriteNumbers(Named(nameof(value.Conflict)), value.Conflict);
        writer.WriteStrings(Named(nameof(value.ConflictNames)), value.ConflictNames);
        writer.WriteBoolean(Named(nameof(value.IsConflictMinimal)), value.IsConflictMinimal);
        writer.WriteStartArray(Named(nameof(value.ConflictRules)));
        foreach (var rule in value.ConflictRules)
            WriteRule(rule);
        writer.WriteEndArray();
        writer.WriteBoolean(Named(nameof(value.AreConflictRulesMinimal)), value.AreConflictRulesMinimal);
        if (value.ConflictTotals.Count > 0)
            writer.WriteTotals(value.ConflictTotals, Named(nameof(value.ConflictTotals)));
        if (value.Cost is { } cost)
            writer.WriteResult(Named(nameof(value.Cost)), cost);
        writer.WriteEndObject();

        string Named(string member) => options.PropertyNamingPolicy?.ConvertName(member) ?? member;

        void WriteModel(Model model)
        {
            writer.WriteStartObject(Named(nameof(value.Model)));
            writer.WriteNumber(Named(nameof(model.VariableCount)), model.VariableCount);
            writer.WriteNumbers(Named(nameof(model.Literals)), model.Literals);
            writer.WriteStrings(Named(nameof(model.Chosen)), model.Chosen);
            if (model.Names.Tree?.HasValues == true)
                writer.WriteValues(Named(nameof(model.Values)), model.Values);
            writer.WriteEndObject();
        }

        void WriteRule(Rule rule)
        {
            writer.WriteStartObject();
            writer.WriteString(Named(nameof(rule.Text)), rule.Text);
            writer.WriteString(Named(nameof(rule.File)), rule.File);
            writer.WriteNumber(Named(nameof(rule.Line)), rule.Line);
            writer.WriteString(Named(nameof(rule.Kind)), FeatureJson.Word(rule.Kind));
            writer.WriteStrings(Named(nameof(rule.Features)), rule.Features);
            writer.WriteString(Named(nameof(rule.Description)), rule.Description);
            writer.WriteEndObject();
        }
    }
}
