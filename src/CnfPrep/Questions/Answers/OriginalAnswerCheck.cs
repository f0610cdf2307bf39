using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Questions;

/// <summary>
/// Checks that an answer is a solution of a formula as its author wrote it. What the answer leaves out is false, since
/// filling it in would pass an order that is no product. Only what no answer is expected to list is filled in: helpers,
/// abstract features, and variables outside a projection.
/// </summary>
internal sealed class OriginalAnswerCheck
{
    private const int NamesShown = 10;
    private const int RulesShown = 50;

    private readonly CnfDocument _formula;
    private readonly string? _source;
    private readonly Action<string>? _note;
    private readonly CancellationToken _cancellation;
    private readonly ModelCompletion _completion;

    // What an answer may list without listing everything, and which of those it need not list.
    private readonly HashSet<int> _visible;
    private readonly HashSet<int> _abstract;
    private readonly HashSet<int> _ofValues;

    private OriginalAnswerCheck(
        CnfDocument formula, string? source, Action<string>? note, CancellationToken cancellation)
    {
        _formula = formula;
        _source = source;
        _note = note;
        _cancellation = cancellation;
        _completion = new ModelCompletion(formula, cancellation);
        _visible =
            [.. formula.Projection?.Listed ?? [], .. formula.Rules is null ? [] : formula.Names.ProductVariables];
        _abstract = [.. (formula.Names.Tree?.Nodes ?? []).Where(node => node.IsAbstract).Select(node => node.Variable)];
        _ofValues = [.. formula.Names.Tree?.ValueVariables ?? []];
    }

    private bool IsFeatureModel => _formula.Names.AreFeatures;

    /// <param name="formula">The original.</param>
    /// <param name="answer">A satisfiable one.</param>
    /// <param name="note">Is told what had to be completed.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static IEnumerable<Model> ModelsOf(
        CnfDocument formula, SolverAnswer answer, Action<string>? note, CancellationToken cancellation)
    {
        var check = new OriginalAnswerCheck(formula, answer.Source, note, cancellation);
        return ModelCheck.ListedModels(formula, answer)
            .Select((literals, index) => check.Check(literals, answer.Orders.ElementAtOrDefault(index)));
    }

    /// <summary>
    /// The rules that an order breaks, which are none exactly if it is a product. Null if only clauses are.
    /// </summary>
    public static Rule[]? RulesBrokenBy(CnfDocument formula, Order order, CancellationToken cancellation)
    {
        var check = new OriginalAnswerCheck(formula, source: null, note: null, cancellation);
        int[] decided =
        [
            .. order.Literals,
            .. check.Omitted(order.Literals, isOfVisible: true, order).Select(variable => -variable),
        ];
        if (order.OutOfRange.Length == 0 && check._completion.Extend(decided) is not null)
            return [];
        return check.Broken(decided, order) is [_, ..] broken ? broken : null;
    }

    /// <param name="broken">The rules.</param>
    /// <param name="isEach">Whether each is broken, and not just one of them.</param>
    public static string Breach(Rule[] broken, bool isEach)
    {
        var rules = string.Join(
            "; ", new Reasons(broken, AreMinimal: true).Lines(RulesShown).Select(line => line.Trim()));
        var which = broken.Length == 1 ? "this rule" : isEach ? "these rules" : "one of these rules";
        return $"The answer breaks {which}: {rules}.";
    }

    private Model Check(int[] literals, Order? order)
    {
        _cancellation.ThrowIfCancellationRequested();
        var foreign = Array.Find(literals, literal => Math.Abs(literal) > _formula.VariableCount);
        if (foreign != 0 && IsFeatureModel)
        {
            var message = Invariant(
                $"The answer has a value for number {Math.Abs(foreign)}, which is no feature of this model.");
            throw new CnfException(AnswerCodes.ForeignVariable, message, _source);
        }

        // A feature model's helpers follow from its features, whatever an answer says of them.
        int[] given = IsFeatureModel ? Array.FindAll(literals, IsVisible) : literals;
        var hasHiddenPart = _visible.Count > 0 || _formula.Projection is not null;
        var written = _formula.VariableCount - _formula.XorHelpers;
        var isOfVisible = IsFeatureModel || (given.Length < written && hasHiddenPart && given.All(IsVisible));
        var isPartial = isOfVisible || _formula.XorHelpers > 0;
        var omitted = Omitted(given, isOfVisible, order);
        int[] decided = [.. given, .. omitted.Select(variable => -variable)];
        omitted = Array.FindAll(omitted, variable => !_ofValues.Contains(variable));
        foreach (var change in order is null ? [] : OrderNotes.Changes(order))
            _note?.Invoke(change);

        var model = TryPlain(literals, out var misfit) ?? (isPartial ? _completion.Extend(decided) : null);
        var fault = model is null || order?.OutOfRange.Length > 0 ? Explained(misfit, decided, omitted, order) : null;
        if (order is not null && OrderNotes.Unknown(order, _formula.Names, _source) is { Diagnostic: var unknown })
        {
            throw new CnfException(
                unknown with { Message = $"{unknown.Message} {fault?.Diagnostic.Message}".TrimEnd() });
        }

        if (fault is not null || model is null)
            throw fault!;

        if (omitted.Length > 0 && order?.IsConfiguration != true)
            _note?.Invoke(Omission(omitted));
        foreach (var bound in order is null ? [] : OrderNotes.PassedBounds(order, _formula.Names.Tree!, model))
            _note?.Invoke(bound);
        if (misfit is not null && isOfVisible)
            NoteFilling(given, model);
        return model;
    }

    /// <summary>
    /// The variables that an answer should have listed. An order lists a value as a whole, or not at all.
    /// </summary>
    private int[] Omitted(int[] given, bool isOfVisible, Order? order)
    {
        var expected = isOfVisible
            ? _visible.Except(_abstract).Except(order is null ? [] : _ofValues).Order()
            : Enumerable.Range(1, _formula.VariableCount - _formula.XorHelpers);
        return [.. expected.Except(given.Select(Math.Abs))];
    }

    private Rule[] Broken(int[] decided, Order? order) =>
        Rulebook.Of(_formula) is { } rulebook
            ? BrokenRules.Of(rulebook, decided, order?.OutOfRange ?? [], _cancellation)
            : [];

    private bool IsVisible(int literal) => _visible.Contains(Math.Abs(literal));

    private Model? TryPlain(int[] literals, out CnfException? misfit)
    {
        try
        {
            misfit = null;
            return ModelCheck.CompleteAndVerify(_formula, literals, _source);
        }
        catch (CnfException fault) when (fault.Diagnostic.Code == AnswerCodes.FalseClause)
        {
            misfit = fault;
            return null;
        }
    }

    private void NoteFilling(int[] given, Model model)
    {
        int[] filled = [.. _abstract.Order().Except(given).Where(variable => model[variable])];
        if (filled.Length > 0)
        {
            _note?.Invoke($"These abstract features were filled in: {Listed(filled)}.");
        }
        else if (!IsFeatureModel)
        {
            _note?.Invoke(
                "The answer gives only named or projected variables, so the embedded solver chose the others.");
        }
    }

    private CnfException Explained(CnfException? misfit, int[] decided, int[] omitted, Order? order)
    {
        var broken = Broken(decided, order);
        if (broken.Length == 0)
            return misfit!;

        var namedFirst = omitted.OrderByDescending(variable => _formula.Names.NameOf(variable) is { } name
            && broken.Any(rule => rule.Features.Contains(name) || rule.Text.Contains(name, StringComparison.Ordinal)));
        var message = Breach(broken, isEach: true) + OrderNotes.MissingValues(order);
        message += omitted.Length == 0 ? "" : $" {Omission([.. namedFirst])}";
        return new CnfException(AnswerCodes.FalseClause, message, _source, misfit);
    }

    private string Omission(int[] variables) =>
        $"What the answer leaves out counts as {(IsFeatureModel ? "not chosen" : "false")}: {Listed(variables)}.";

    private string Listed(int[] variables)
    {
        var words = _formula.Words;
        return Prose.Listed(
            [.. variables.Select((variable, index) => index < NamesShown ? words.Describe(variable) : "")], NamesShown);
    }
}
