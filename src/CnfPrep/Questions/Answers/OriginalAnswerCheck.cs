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
    private const int RulesShown = 12;

    private readonly CnfDocument _formula;
    private readonly string? _source;
    private readonly Action<string>? _note;
    private readonly CancellationToken _cancellation;
    private readonly ModelCompletion _completion;

    // What an answer may list without listing everything, and which of those it need not list.
    private readonly HashSet<int> _visible;
    private readonly HashSet<int> _abstract;

    private OriginalAnswerCheck(
        CnfDocument formula, string? source, Action<string>? note, CancellationToken cancellation)
    {
        _formula = formula;
        _source = source;
        _note = note;
        _cancellation = cancellation;
        _completion = new ModelCompletion(formula, cancellation);
        _visible =
            [.. formula.Projection?.Listed ?? [], .. formula.Rules is null ? [] : formula.Names.FeatureVariables];
        _abstract =
        [
            .. (formula.Rules?.Features ?? []).Where(feature => feature.IsAbstract).Select(feature => feature.Variable),
        ];
    }

    private bool IsFeatureModel => _formula.Names.AreFeatures;

    /// <param name="formula">The original.</param>
    /// <param name="answer">A satisfiable one.</param>
    /// <param name="note">Is told what had to be completed.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static IEnumerable<Model> ModelsOf(
        CnfDocument formula, SolverAnswer answer, Action<string>? note, CancellationToken cancellation) =>
        ModelCheck.ListedModels(formula, answer).Select(
            new OriginalAnswerCheck(formula, answer.Source, note, cancellation).Check);

    public static string Breach(Reasons broken)
    {
        var rules = string.Join("; ", broken.Lines(RulesShown).Select(line => line.Trim()));
        return $"The answer breaks {(broken.Rules.Length == 1 ? "this rule" : "one of these rules")}: {rules}.";
    }

    private Model Check(int[] literals)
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
        var expected = isOfVisible ? _visible.Except(_abstract).Order() : Enumerable.Range(1, written);
        int[] omitted = [.. expected.Except(given.Select(Math.Abs))];
        int[] decided = [.. given, .. omitted.Select(variable => -variable)];

        var model = TryPlain(literals, out var misfit) ?? (isPartial ? _completion.Extend(decided) : null);
        if (model is null)
            throw Explained(misfit!, decided, omitted);
        if (omitted.Length > 0)
            _note?.Invoke(Omission(omitted));
        if (misfit is not null && isOfVisible)
            NoteFilling(given, model);
        return model;
    }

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

    private CnfException Explained(CnfException misfit, int[] decided, int[] omitted)
    {
        if (Rulebook.Of(_formula) is not { } rulebook)
            return misfit;
        var broken = ReasonFinder.Find(rulebook, decided, _cancellation);
        _cancellation.ThrowIfCancellationRequested();
        if (broken.Rules.Length == 0)
            return misfit;

        var namedFirst = omitted.OrderByDescending(variable => _formula.Names.NameOf(variable) is { } name
            && broken.Rules.Any(rule => rule.Text.Contains(name, StringComparison.Ordinal)));
        var message = omitted.Length == 0 ? Breach(broken) : $"{Breach(broken)} {Omission([.. namedFirst])}";
        return new CnfException(misfit.Diagnostic with { Message = message }, misfit);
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
