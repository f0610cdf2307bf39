using System.Text.Encodings.Web;
using System.Text.Json;
using CnfPrep.Formulas;

namespace CnfPrep.Dimacs;

internal enum ModelFormat
{
    /// <summary>As in the SAT competition.</summary>
    Dimacs,

    /// <summary>The <c>s</c> line, and then <c>NAME = true</c> for each name.</summary>
    Names,

    /// <summary>One object with <c>status</c> and <c>models</c>, each model with <c>literals</c> and <c>names</c>.</summary>
    Json,
}

/// <summary>Prints a result. Each model is written as soon as it is enumerated.</summary>
internal static class ModelWriter
{
    private const int LineWidth = 78;

    /// <summary>Writes the status and the models. JSON also carries the assumptions that conflict, if there are any.</summary>
    public static void Write(Stream stream, ModelFormat format, SolveStatus status, IEnumerable<Model> models, Conflict? conflict = null)
    {
        if (format == ModelFormat.Json)
        {
            WriteJson(stream, status, models, conflict);
            return;
        }

        var output = new ByteWriter(stream);
        var statusLine = $"s {Word(status).ToUpperInvariant()}\n";
        var any = false;
        foreach (var model in models)
        {
            any = true;
            output.Write(statusLine);
            if (format == ModelFormat.Dimacs)
                WriteValues(output, model);
            else
                WriteNames(output, model);
            output.Flush();
        }

        if (!any)
            output.Write(statusLine);
        output.Flush();
    }

    /// <summary>How many variables <see cref="ModelFormat.Names"/> leaves out for want of a name.</summary>
    public static int CountUnnamed(Model model) =>
        ShowsNames(model) ? model.VariableCount - model.Names.Pairs.Select(pair => Math.Abs(pair.Literal)).Distinct().Count() : 0;

    private static string Word(SolveStatus status) => status switch
    {
        SolveStatus.Satisfiable => "satisfiable",
        SolveStatus.Unsatisfiable => "unsatisfiable",
        _ => "unknown",
    };

    private static void WriteValues(ByteWriter output, Model model)
    {
        Span<byte> item = stackalloc byte[1 + NumberFormatter.Room];
        item[0] = (byte)' ';
        output.Write((byte)'v');
        var width = 1;
        for (var variable = 1; variable <= model.VariableCount + 1; variable++)
        {
            var literal = variable > model.VariableCount ? 0 : model[variable] ? variable : -variable;
            var length = NumberFormatter.Format([literal], item[1..]);
            if (width + length > LineWidth)
            {
                output.Write("\nv"u8);
                width = 1;
            }

            output.Write(item[..length]);
            width += length;
        }

        output.Write((byte)'\n');
    }

    private static void WriteNames(ByteWriter output, Model model)
    {
        var words = model.Words;
        var isByNumber = !ShowsNames(model);
        var names = isByNumber ? Enumerable.Range(1, model.VariableCount).Select(variable => new VariableName(variable, "")) : UserNames(model);
        foreach (var (variable, name, _) in names)
        {
            // No word stands for a name that several variables share, and the name says more than a number.
            var isShared = model.Names.LiteralsOf(name).Count > 1;
            output.Write(isShared ? name : words.Spell(variable, isByNumber ? null : name));
            output.Write(model[variable] ? " = true\n"u8 : " = false\n"u8);
        }

        foreach (var word in model.Names.Words)
            output.Write($"{word.Name} = {Bits(word, model)}\n");
    }

    private static bool ShowsNames(Model model) => UserNames(model).Any() || model.Names.Words.Count > 0;

    private static IEnumerable<VariableName> UserNames(Model model) => model.Names.Variables.Where(name => !name.IsHelper);

    /// <summary>A bit vector as a binary numeral. Its name line lists the lowest bit first.</summary>
    private static string Bits(WordName word, Model model) =>
        string.Concat(Enumerable.Reverse(word.Bits).Select(bit => (WordName.IsConstant(bit) ? bit == WordName.True : model[bit]) ? '1' : '0'));

    private static void WriteJson(Stream stream, SolveStatus status, IEnumerable<Model> models, Conflict? conflict)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

        // A first model that fails its check must leave nothing behind, so it is fetched before anything is written.
        using var remaining = models.GetEnumerator();
        var more = remaining.MoveNext();
        json.WriteStartObject();
        json.WriteString("status", Word(status));
        json.WriteStartArray("models");
        for (; more; more = remaining.MoveNext())
            WriteJsonModel(json, remaining.Current);
        json.WriteEndArray();

        if (conflict is { Words.Length: > 0 })
        {
            json.WriteStartArray("conflict");
            foreach (var assumption in conflict.Words)
                json.WriteStringValue(assumption);
            json.WriteEndArray();
            if (!conflict.IsMinimal)
                json.WriteBoolean("conflictIsMinimal", false);
        }

        json.WriteEndObject();
        json.Flush();
        stream.WriteByte((byte)'\n');
        stream.Flush();
    }

    private static void WriteJsonModel(Utf8JsonWriter json, Model model)
    {
        json.WriteStartObject();
        json.WriteStartArray("literals");
        foreach (var literal in model.Literals)
        {
            json.WriteNumberValue(literal);
            if (json.BytesPending > 32 << 10)
                json.Flush();
        }

        json.WriteEndArray();
        json.WriteStartObject("names");
        var values = UserNames(model).Select(name => (name.Name, Json: model[name.Variable] ? "true" : "false"))
            .Concat(model.Names.Words.Select(word => (word.Name, Json: $"\"{Bits(word, model)}\"")));

        // Keys must be unique, so a name that stands for several variables gets an array.
        foreach (var group in values.GroupBy(value => value.Name, value => value.Json, StringComparer.Ordinal))
        {
            json.WritePropertyName(group.Key);
            json.WriteRawValue(group.Count() == 1 ? group.First() : $"[{string.Join(',', group)}]", skipInputValidation: true);
        }

        json.WriteEndObject();
        json.WriteEndObject();
        json.Flush();
    }
}
