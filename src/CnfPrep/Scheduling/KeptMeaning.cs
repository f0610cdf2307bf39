using CnfPrep.Dimacs;
using CnfPrep.Formulas;
using CnfPrep.Reconstruction;
using CnfPrep.Techniques;

namespace CnfPrep.Scheduling;

/// <summary>Which count a run keeps.</summary>
internal enum KeptCount
{
    None,

    /// <summary>Freezing the projection keeps it, under any technique.</summary>
    OfProjection,

    /// <summary>Only variables that the others define may go.</summary>
    OfAllVariables,
}

/// <summary>What a run must leave as it is: the frozen variables, the count, and those of a counter's lines that stay true.</summary>
internal sealed record KeptMeaning(VariableSet Frozen, Projection? Projection, CountingLines? Counting, KeptCount Count)
{
    public static KeptMeaning Of(CnfDocument formula, PreprocessOptions options, List<Diagnostic> warnings) =>
        Settle(WithoutIgnored(formula, options, warnings), earlier: null, options, warnings);

    /// <param name="earlier">What was kept so far stays so.</param>
    /// <param name="addition">The new clauses, with the names and variables of both formulas.</param>
    /// <param name="options">They may freeze more.</param>
    /// <param name="warnings">Takes what the user should know.</param>
    public static KeptMeaning Extending(Reduction earlier, CnfDocument addition, PreprocessOptions options, List<Diagnostic> warnings)
    {
        var added = WithoutIgnored(addition, options, warnings);
        var both =
            added with { Projection = Merge(earlier.Projection, added.Projection), Counting = Merge(earlier.Counting, added.Counting) };
        var keepsCount = earlier.KeepsCount && options.Preserve == Preserve.Auto;
        return Settle(both, earlier, keepsCount ? options with { Preserve = Preserve.Count } : options, warnings);
    }

    private static KeptMeaning Settle(CnfDocument formula, Reduction? earlier, PreprocessOptions options, List<Diagnostic> warnings)
    {
        var projection = formula.Projection;
        var counting = formula.Counting;
        var isOfAll = counting?.CountsAllVariables(projection) ?? (projection is null && !options.WriteProjection);
        if (isOfAll && options.Preserve == Preserve.Satisfiability)
            counting = null;

        List<VariableRange> ranges = [.. earlier?.Frozen.Ranges ?? []];
        AddChosen(formula, options, ranges, warnings);
        foreach (var variable in projection?.Variables ?? [])
            ranges.Add(VariableRange.Of(variable));
        foreach (var weight in counting?.Weights ?? [])
            ranges.Add(VariableRange.Of(weight.Literal));

        var isAsked = options.Preserve == Preserve.Count || (options.Preserve == Preserve.Auto && counting is not null);
        var obstacle = isAsked && isOfAll ? ObstacleToCount(options, earlier) : null;
        if (obstacle is not null && options.Preserve == Preserve.Count)
            throw new CnfException(OptionCodes.CannotKeepCount, $"The count cannot be preserved: {obstacle}");
        if (options.FreezeAll || (obstacle is not null && counting!.Weights.Length > 0))
            ranges.Add(new VariableRange(1, formula.VariableCount));

        var frozen = new VariableSet(ranges);
        if (obstacle is not null && (frozen.Count < formula.VariableCount || earlier?.HasHelpers == true))
        {
            warnings.Add(Warning(
                InputCodes.CountChanged, $"The file asks for a count of all its models, and that number changes: {obstacle}"));
            counting = null;
        }

        // A projection on the frozen variables would have counters give another number than that of all models.
        if (options.WriteProjection && !(isAsked && isOfAll))
            projection = new Projection([.. frozen.Variables], projection?.Syntax ?? ProjectionSyntax.Show);
        var count = !isAsked || obstacle is not null ? KeptCount.None : isOfAll ? KeptCount.OfAllVariables : KeptCount.OfProjection;
        return new KeptMeaning(frozen, projection, counting, count);
    }

    private static string? ObstacleToCount(PreprocessOptions options, Reduction? earlier)
    {
        if (earlier?.HasHelpers == true)
            return "the stack has variables that 'bva' added. Preprocess the original again, preserving the count.";
        var technique = options.Techniques.Where(options.Allows).FirstOrDefault(name => TechniqueCatalog.Named(name).Keeps < Keeps.Count);
        if (technique is null)
            return null;
        var able = TechniqueCatalog.All.Where(other => other.Keeps >= Keeps.Count).Select(other => other.Name);
        return $"the technique '{technique}' keeps only a projection's count. Choose from {string.Join(", ", able)}.";
    }

    private static void AddChosen(CnfDocument formula, PreprocessOptions options, List<VariableRange> ranges, List<Diagnostic> warnings)
    {
        var words = formula.Words;
        foreach (var word in options.Freeze)
            ranges.AddRange(words.Variables(word));
        foreach (var list in options.FreezeLists)
            ranges.AddRange(list.Variables(words));
        foreach (var variable in options.FreezeNumbers)
            ranges.Add(VariableRange.Of(variable));
        if (!options.FreezeNamed)
            return;

        var before = ranges.Count;
        foreach (var variable in formula.Names.FeatureVariables)
            ranges.Add(VariableRange.Of(variable));
        if (ranges.Count == before && !options.FreezeNamedIsDefault && !options.FreezeAll)
        {
            warnings.Add(Warning(
                NameCodes.NothingNamed,
                "The named variables are to be frozen, but the formula names none. Name them in lines such as 'c 7 Sunroof', "
                + "or freeze by number."));
        }
    }

    // The count of a projected file goes with its projection, as the user asked. Its factors are easily overlooked.
    private static CnfDocument WithoutIgnored(CnfDocument formula, PreprocessOptions options, List<Diagnostic> warnings)
    {
        if (!options.IgnoreProjection || formula.Projection is null)
            return formula;
        if (formula.Counting is null || formula.Counting.CountsAllVariables(formula.Projection))
            return formula with { Projection = null };

        const string Remedy =
            "lines are not carried into the output, because the projection is ignored. Keep the projection to keep the count.";
        if (formula.Counting.Weights.Length > 0)
            warnings.Add(Warning(InputCodes.WeightsDropped, $"'c p weight' {Remedy}"));
        if (formula.Counting.Multipliers.Length > 0)
            warnings.Add(Warning(InputCodes.LineDropped, $"'c MUST MULTIPLY BY' {Remedy}"));
        return formula with { DeclaredVariables = formula.VariableCount, Projection = null, Counting = null };
    }

    private static Projection? Merge(Projection? first, Projection? second) =>
        first is null || second is null
            ? first ?? second
            : new Projection([.. first.Variables.Union(second.Variables).Order()], first.Syntax | second.Syntax);

    private static CountingLines? Merge(CountingLines? first, CountingLines? second)
    {
        if (first is null || second is null)
            return first ?? second;
        var replaced = second.Weights.Select(weight => weight.Literal).ToHashSet();
        return new CountingLines(
            second.Task ?? first.Task,
            [.. first.Weights.Where(weight => !replaced.Contains(weight.Literal)), .. second.Weights],
            second.Multipliers.Length > 0 ? second.Multipliers : first.Multipliers);
    }

    private static Diagnostic Warning(string code, string message) => new(code, message) { IsWarning = true };
}
