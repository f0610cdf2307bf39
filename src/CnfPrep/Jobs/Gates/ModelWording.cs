using CnfPrep.Formulas;

namespace CnfPrep.Jobs;

/// <summary>A formula's model short enough for a message, with bits gathered into words.</summary>
internal static class ModelWording
{
    private const int ValuesShown = 40;

    /// <param name="model">A model of the formula.</param>
    /// <param name="formula">Null where only a stack is at hand.</param>
    /// <param name="show">The names to show. The default is the projection or else all, without constants.</param>
    public static string Of(Model model, CnfDocument? formula, IReadOnlyList<WordList> show)
    {
        var chosen = (WordList.Variables(show, model.Words) ?? formula?.Projection?.Variables)?.ToHashSet();
        var hidesConstants = show.Count == 0 && !model.Names.AreFeatures;
        HashSet<int> constants = [.. formula?.Clauses.Units().Where(_ => hidesConstants).Select(Math.Abs) ?? []];
        var hasNames = model.Names.FeatureVariables.Any();
        var numbered = (chosen?.Order() ?? (hasNames ? [] : (IEnumerable<int>)Enumerable.Range(1, model.VariableCount)))
            .Except(model.Names.FeatureVariables)
            .Select(variable => new Value([variable], () => $"{variable} = {Choice.WordFor(model[variable])}"));
        var values = Named(model).Concat(numbered)
            .Where(value => value.Variables.Any(at => chosen?.Contains(at) != false && !constants.Contains(at)))
            .Take(ValuesShown + 1)
            .ToList();
        var text =
            string.Join(", ", values.Take(ValuesShown).Select(value => value.Text()).DefaultIfEmpty("any values"))
            + (values.Count > ValuesShown ? ", and more" : "");
        return hasNames
            ? text
            : text + ". The formula has no names: give it lines such as 'c 7 reset', or give the circuit as AIGER";
    }

    private static IEnumerable<Value> Named(Model model)
    {
        var bits = new SignalTable();
        foreach (var (variable, name, _) in model.Names.Variables.Where(name => !name.IsHelper))
        {
            // An unrolling puts the step after the index.
            var mark = name.LastIndexOf("]@", StringComparison.Ordinal) + 1;
            var (stem, index) = SignalTable.Split(mark > 0 ? name[..mark] : name);
            if (index is not null && !model.Names.AreFeatures && model.Names.LiteralsOf(name).Count == 1)
                bits.Add(SignalKind.Input, stem + (mark > 0 ? name[mark..] : ""), index, Literal.Positive(variable));
            else
                yield return new Value([variable], () => $"{name} = {Choice.WordFor(ValueOf(model, variable, name))}");
        }

        foreach (var signal in bits.ToSignals())
            yield return Word(signal.Label, Array.ConvertAll(signal.Bits, bit => bit.Variable), model);
        foreach (var word in model.Names.Words)
            yield return Word(word.Name, word.Bits, model);
    }

    private static object? ValueOf(Model model, int variable, string name) =>
        model.Names.Tree?.NodeCalled(name) is { Code: not null } feature ? model.ValueOf(feature) : model[variable];

    private static Value Word(string name, int[] bits, Model model)
    {
        var number = Signal.NumberOf(bits.Select(bit => WordName.IsConstant(bit) ? bit == WordName.True : model[bit]));
        return new Value(
            [.. bits.Where(bit => !WordName.IsConstant(bit)).Select(Math.Abs)],
            () => $"{name} = {Signal.Shown(number, bits.Length)}");
    }

    private sealed record Value(int[] Variables, Func<string> Text);
}
