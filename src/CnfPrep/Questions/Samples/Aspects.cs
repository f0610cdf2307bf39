using System.Text.RegularExpressions;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// What a covering sample combines: each concrete feature, each text that the rules know of a string, and a number's
/// values at its bounds and around its thresholds. A value gets a helper that is true exactly when it is taken.
/// </summary>
internal sealed partial class Aspects
{
    private const int MaxThresholds = 16;

    /// <param name="formula">The model.</param>
    /// <param name="over">The variables to combine; or null for the concrete features.</param>
    public Aspects(CnfDocument formula, int[]? over)
    {
        LastVariable = formula.VariableCount;
        var concrete = new ConcreteFeatures(formula);
        var listed = over?.ToHashSet();
        var features = formula.Names.Features.Nodes.Where(node => listed?.Contains(node.Variable) ?? !node.IsAbstract);
        var hasNames = formula.Names.FeatureVariables.Any();
        Variables = [.. (over ?? (hasNames ? features.Select(node => node.Variable) : concrete.Variables)).Distinct()];
        foreach (var feature in features)
        {
            foreach (var value in ValuesOf(feature, formula.Rules))
                Define([feature.Variable, .. value]);
        }
    }

    public List<int> Variables { get; }

    /// <summary>Those of the helpers.</summary>
    public ClauseList Definitions { get; } = new();

    public int LastVariable { get; private set; }

    private static IEnumerable<int[]> ValuesOf(FeatureNode feature, RuleTable? rules) => feature.Code switch
    {
        TextCode text => [.. text.Known.Select(known => text.LiteralsOf(known)!), text.OtherLiterals],
        NumberCode number =>
            IndexesOf(feature, number.Grid, rules).Select(index => ValueCode.Spelt(number.Bits, index)),
        _ => [],
    };

    private static IEnumerable<long> IndexesOf(FeatureNode feature, NumberGrid grid, RuleTable? rules)
    {
        var thresholds =
            from span in rules?.Spans ?? []
            where !span.IsOfTree && span.Rule.Features.Any(name => name == feature.Name || name == feature.DeclaredName)
            from numeral in Numerals().Matches(span.Rule.Text)
            where Fraction.Parse(numeral.Value) is not null
            let position = (Fraction.Parse(numeral.Value)!.Value - Fraction.Of(grid.Min)) / Fraction.Of(grid.Step)
            where position.Sign >= 0 && position <= grid.LastIndex
            select position;

        // A comparison may or may not include its threshold, so both neighbours count.
        return thresholds.Distinct()
            .Take(MaxThresholds)
            .SelectMany(position => new[] { position.Ceiling - 1, position.Floor, position.Floor + 1 })
            .Select(index => Math.Clamp((long)index, 0, grid.LastIndex))
            .Concat([0, grid.LastIndex])
            .Distinct()
            .Order();
    }

    [GeneratedRegex(@"(?<![\w.\[""'])(?<![\w)] ?)-\d+(\.\d+)?|(?<![\w.\[""'])\d+(\.\d+)?")]
    private static partial Regex Numerals();

    private void Define(int[] literals)
    {
        var helper = ++LastVariable;
        Variables.Add(helper);
        Definitions.Add([helper, .. literals.Select(literal => -literal)]);
        foreach (var literal in literals)
            Definitions.Add([-helper, literal]);
    }
}
