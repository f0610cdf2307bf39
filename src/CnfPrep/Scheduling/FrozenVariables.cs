using CnfPrep.Formulas;

namespace CnfPrep.Scheduling;

/// <summary>Works out the frozen set from the options and the projection.</summary>
internal static class FrozenVariables
{
    public static VariableSet Of(PreprocessOptions options, NameTable names, Projection? projection, int variableCount)
    {
        var selection = new VariableSelection(names, variableCount);
        var ranges = new List<VariableRange>();
        foreach (var item in options.Freeze)
            ranges.AddRange(selection.Variables(item));
        if (options.FreezeAll)
            ranges.Add(new VariableRange(1, variableCount));
        if (options.FreezeNamed)
            ranges.AddRange(names.FeatureVariables.Select(variable => new VariableRange(variable, variable)));
        foreach (var variable in projection?.Variables ?? [])
            ranges.Add(new VariableRange(variable, variable));
        return new VariableSet(ranges);
    }
}
