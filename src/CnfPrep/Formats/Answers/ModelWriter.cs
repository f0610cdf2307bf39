using System.Text.Json;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

internal enum ModelFormat
{
    /// <summary>As in the SAT competition.</summary>
    Dimacs,

    /// <summary>The <c>s</c> line, and then <c>NAME = true</c> for each name.</summary>
    Names,

    /// <summary>
    /// One object with <c>status</c> and <c>models</c>, each model with <c>literals</c> and <c>names</c>.
    /// </summary>
    Json,

    /// <summary>Only for circuits: a witness for each failure.</summary>
    Aiger,

    /// <summary>Only for circuits: the failures as waveforms.</summary>
    Vcd,
}

/// <summary>What an answer says beside its status and its models.</summary>
/// <param name="Lines">They are printed as comments.</param>
/// <param name="WriteJson">Writes the same as members of the answer's object.</param>
internal sealed record AnswerDetails(string[] Lines, Action<Utf8JsonWriter> WriteJson)
{
    /// <summary>For a weighted formula, whose answer has the lines of the MaxSAT Evaluations.</summary>
    public (decimal Amount, bool IsOptimum)? Cost { get; init; }
}

/// <summary>Prints a result. Each model is written as soon as it is enumerated.</summary>
internal static class ModelWriter
{
    private const int LineWidth = 78;

    /// <summary>Writes the status and the models.</summary>
    /// <param name="stream">Stays open.</param>
    /// <param name="format">How a model is printed.</param>
    /// <param name="status">The answer.</param>
    /// <param name="models">Empty unless it is satisfiable.</param>
    /// <param name="conflict">Only JSON carries it.</param>
    /// <param name="isHidden">Tells the variables that are left out of every format, if any are.</param>
    /// <param name="details">They come last.</param>
    public static void Write(
        Stream stream,
        ModelFormat format,
        SolveStatus status,
        IEnumerable<Model> models,
        Conflict? conflict = null,
        Func<int, bool>? isHidden = null,
        AnswerDetails? details = null)
    {
        if (format is ModelFormat.Aiger or ModelFormat.Vcd)
            throw new ArgumentOutOfRangeException(nameof(format));
        if (format == ModelFormat.Json)
        {
            WriteJson(stream, status, models, conflict, isHidden, details);
            return;
        }

        var output = new ByteWriter(stream);
        var statusLine = $"s {Word(status).ToUpperInvariant()}\n";
        var any = false;
        foreach (var model in models)
        {
            any = true;
            if (format == ModelFormat.Dimacs && details?.Cost is var (cost, isOptimum))
            {
                output.Write($"o {Choice.WordFor(cost)}\n{(isOptimum ? "s OPTIMUM FOUND\n" : statusLine)}");
                output.Write($"v {string.Concat(model.Literals.Select(literal => literal > 0 ? '1' : '0'))}\n");
                continue;
            }

            output.Write(statusLine);
            if (format == ModelFormat.Dimacs)
                WriteValues(output, LiteralsOf(model, isHidden));
            else
                WriteNames(output, model, isHidden);
            output.Flush();
        }

        if (!any)
            output.Write(statusLine);
        foreach (var line in details?.Lines ?? [])
            output.Write($"{(format == ModelFormat.Names ? '#' : 'c')} {RuleText.OneLine(line)}\n");
        output.Flush();
    }

    /// <summary>How many variables <see cref="ModelFormat.Names"/> leaves out for want of a name.</summary>
    public static int CountUnnamed(Model model) =>
        ShowsNames(model)
            ? model.VariableCount - model.Names.Pairs.Select(pair => Math.Abs(pair.Literal)).Distinct().Count()
            : 0;

    public static string Word(SolveStatus status) => status switch
    {
        SolveStatus.Satisfiable => "satisfiable",
        SolveStatus.Unsatisfiable => "unsatisfiable",
        _ => "unknown",
    };

    private static IEnumerable<int> LiteralsOf(Model model, Func<int, bool>? isHidden) =>
        isHidden is null ? model.Literals : model.Literals.Where(literal => !isHidden(Math.Abs(literal)));

    private static void WriteValues(ByteWriter output, IEnumerable<int> literals)
    {
        Span<byte> item = stackalloc byte[1 + NumberFormatter.Room];
        item[0] = (byte)' ';
        output.Write((byte)'v');
        var width = 1;
        foreach (var literal in literals.Append(0))
        {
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

    private static void WriteNames(ByteWriter output, Model model, Func<int, bool>? isHidden)
    {
        var words = model.Words;
        var isByNumber = !ShowsNames(model);
        var names = isByNumber
            ? LiteralsOf(model, isHidden).Select(literal => new VariableName(Math.Abs(literal), ""))
            : UserNames(model);
        foreach (var (variable, name, _) in names)
        {
            // No word stands for a name that several variables share, and the name says more than a number.
            var isShared = model.Names.LiteralsOf(name).Count > 1;
            output.Write(isShared ? name : words.Spell(variable, isByNumber ? null : name));
            if (model.Names.Tree?.NodeCalled(name) is { Code: not null } feature)
                output.Write($" = {Choice.WordFor(model.ValueOf(feature))}\n");
            else
                output.Write(model[variable] ? " = true\n"u8 : " = false\n"u8);
        }

        foreach (var word in model.Names.Words)
            output.Write($"{word.Name} = {Bits(word, model)}\n");
    }

    private static bool ShowsNames(Model model) => UserNames(model).Any() || model.Names.Words.Count > 0;

    private static IEnumerable<VariableName> UserNames(Model model) =>
        model.Names.Variables.Where(name => !name.IsHelper);

    /// <summary>A bit vector as a binary numeral. Its name line lists the lowest bit first.</summary>
    private static string Bits(WordName word, Model model) =>
        string.Concat(Enumerable.Reverse(word.Bits)
            .Select(bit => (WordName.IsConstant(bit) ? bit == WordName.True : model[bit]) ? '1' : '0'));

    private static void WriteJson(
        Stream stream,
        SolveStatus status,
        IEnumerable<Model> models,
        Conflict? conflict,
        Func<int, bool>? isHidden,
        AnswerDetails? details)
    {
        using var json = JsonOutput.Open(stream);

        // A first model that fails its check must leave nothing behind, so it is fetched before anything is written.
        using var remaining = models.GetEnumerator();
        var more = remaining.MoveNext();
        json.WriteStartObject();
        json.WriteString("status", Word(status));
        json.WriteStartArray("models");
        for (; more; more = remaining.MoveNext())
            WriteJsonModel(json, remaining.Current, isHidden);
        json.WriteEndArray();

        if (conflict is { Words.Length: > 0 } or { Reasons: not null })
            json.WriteConflict(conflict);
        details?.WriteJson(json);
        json.WriteEndObject();
        json.EndLine(stream);
    }

    private static void WriteJsonModel(Utf8JsonWriter json, Model model, Func<int, bool>? isHidden)
    {
        json.WriteStartObject();
        json.WriteNumbers("literals", LiteralsOf(model, isHidden));
        json.WriteStartObject("names");
        var values = UserNames(model).Select(name => (name.Name, Json: model[name.Variable] ? "true" : "false"))
            .Concat(model.Names.Words.Select(word => (word.Name, Json: $"\"{Bits(word, model)}\"")));

        // Keys must be unique, so a name that stands for several variables gets an array.
        foreach (var group in values.GroupBy(value => value.Name, value => value.Json, StringComparer.Ordinal))
        {
            if (model.Names.Tree?.NodeCalled(group.Key) is { Code: not null } feature)
            {
                json.WriteValue(group.Key, model.ValueOf(feature));
                continue;
            }

            json.WritePropertyName(group.Key);
            json.WriteRawValue(
                group.Count() == 1 ? group.First() : $"[{string.Join(',', group)}]", skipInputValidation: true);
        }

        json.WriteEndObject();
        json.WriteEndObject();
        json.Flush();
    }
}
