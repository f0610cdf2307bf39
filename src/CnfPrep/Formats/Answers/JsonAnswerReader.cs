using System.Text.Json;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Formats;

/// <summary>
/// Reads an answer in the form of <see cref="ModelFormat.Json"/>, or one of its models, or just that model's names,
/// or an array of those.
/// </summary>
/// <param name="source">What diagnostics call the answer.</param>
/// <param name="words">The original's names; null if only literals can be read.</param>
internal sealed class JsonAnswerReader(string? source, VariableWords? words)
{
    private const int MaxBytes = 1 << 30;
    private const int MaxDepth = 16;

    private static readonly OrderForm Form = new(HasBareNames: true);

    private readonly List<Order> _orders = [];
    private bool _hasReadNames;

    public static bool IsAhead(TextCursor text)
    {
        text.SkipWhitespace();
        var ahead = text.Peek(256);
        ahead = ahead is [(byte)'[', .. var inside] ? inside.TrimStart(" \t\r\n"u8) : ahead;
        return ahead is [(byte)'{', .. var members] && members.TrimStart(" \t\r\n"u8) is [(byte)'"' or (byte)'}', ..];
    }

    public SolverAnswer Read(TextCursor text)
    {
        var firstLine = text.Line;
        try
        {
            var options = new JsonDocumentOptions
            {
                MaxDepth = MaxDepth,
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
            };
            using var json = JsonDocument.Parse(ReadToEnd(text), options);
            return Read(json.RootElement);
        }
        catch (JsonException fault)
        {
            var message = $"The answer is not valid JSON: {RuleText.OneLine(fault.Message.Split(" LineNumber:")[0])}";
            var line = firstLine + (fault.LineNumber ?? 0);
            throw new CnfException(
                new Diagnostic(AnswerCodes.Malformed, message) { File = source, Line = line, Column = 1 });
        }
        catch (InvalidOperationException)
        {
            throw Malformed("A name in it is not valid text.");
        }
    }

    private static string ReadToEnd(TextCursor text)
    {
        if (text.Peek(MaxBytes).Length >= MaxBytes)
        {
            throw text.Error(
                InputCodes.PastLimit,
                $"The JSON is larger than the limit of {MaxBytes >> 20} MiB. Use the format dimacs.");
        }

        return CommentReader.Decode(text.Buffered.TrimEnd(TextCursor.EndOfFileMark));
    }

    private static JsonElement? Member(JsonElement parent, string name, JsonValueKind kind) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var member)
            && member.ValueKind == kind
            ? member
            : null;

    private SolverAnswer Read(JsonElement root)
    {
        var status = Member(root, "status", JsonValueKind.String)?.GetString()!.Trim().ToUpperInvariant() switch
        {
            null or "SATISFIABLE" => SolveStatus.Satisfiable,
            "UNSATISFIABLE" => SolveStatus.Unsatisfiable,
            "UNKNOWN" => SolveStatus.Unknown,
            _ => throw Malformed("Its status is none of satisfiable, unsatisfiable and unknown."),
        };
        List<JsonElement> listed = status == SolveStatus.Satisfiable ? [root] : [];
        if ((root.ValueKind == JsonValueKind.Array ? root : Member(root, "models", JsonValueKind.Array)) is { } array)
            listed = [.. array.EnumerateArray()];
        if (status != SolveStatus.Satisfiable && listed.Count > 0)
        {
            throw new CnfException(
                AnswerCodes.ConflictingStatus, "The answer holds a model, and yet does not say satisfiable.", source);
        }

        var models = listed.ConvertAll(ReadModel);
        if (_orders.Count > 0 && _orders.Count < models.Count)
            throw Malformed("Some of its models go by name, and some do not.");
        return new SolverAnswer(status, models, source) { IsByName = _hasReadNames, Orders = _orders };
    }

    private int[] ReadModel(JsonElement model)
    {
        if (model.ValueKind != JsonValueKind.Object)
            throw Malformed("A model is an object.");
        var literals = Member(model, "literals", JsonValueKind.Array);
        var names = Member(model, "names", JsonValueKind.Object) ?? (literals is null ? model : null);
        if (words is null)
            return ReadLiterals(literals ?? throw Malformed("It goes by name, so it needs the original formula."), []);

        var values = ValuesIn(names) ?? [];
        _hasReadNames |= values.Count > 0 || literals is null;

        // The next version of a feature model numbers its features anew.
        if (words.Names.AreFeatures && (values.Count > 0 || literals is null))
        {
            var choices = names.Equals(model) ? null : ValuesIn(Member(model, "choices", JsonValueKind.Object));
            _orders.Add(Order.Of(values, choices, Form, words, source));
            return _orders[^1].Literals;
        }

        var named = NamedValue.LiteralsOf(values, words, Form.HasBareNames, source);
        return literals is null ? named : ReadLiterals(literals.Value, named);
    }

    private int[] ReadLiterals(JsonElement list, int[] named)
    {
        var model = new ModelCollector();
        foreach (var literal in list.EnumerateArray().Select(LiteralOf).Concat(named))
        {
            if (model.TryAdd(literal))
                continue;
            var word = words?.Describe(Math.Abs(literal)) ?? Invariant($"{Math.Abs(literal)}");
            throw new CnfException(
                AnswerCodes.Contradiction, $"The answer gives '{word}' two different values.", source);
        }

        model.TryAdd(0);
        return model.Models[0];
    }

    private int LiteralOf(JsonElement item) =>
        item.ValueKind == JsonValueKind.Number && item.TryGetInt32(out var literal)
        && Math.Abs((long)literal) is > 0 and <= Limits.MaxVariable
            ? literal
            : throw Malformed(Invariant($"A literal is a whole number other than 0, up to {Limits.MaxVariable:N0}."));

    private static List<NamedValue>? ValuesIn(JsonElement? names) =>
        names?.EnumerateObject().SelectMany(ValuesOf).ToList();

    private static IEnumerable<NamedValue> ValuesOf(JsonProperty property)
    {
        var isList = property.Value.ValueKind == JsonValueKind.Array && property.Value.GetArrayLength() > 0;
        List<JsonElement> items = isList ? [.. property.Value.EnumerateArray()] : [property.Value];
        return items.Select(item => item.ValueKind == JsonValueKind.String
            ? new NamedValue(property.Name, item.GetString()!) { IsString = true }
            : new NamedValue(property.Name, item.GetRawText()));
    }

    private CnfException Malformed(string cause) =>
        new(AnswerCodes.Malformed, $"The JSON answer cannot be read. {cause}", source);
}
