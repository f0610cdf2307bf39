using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Which count a run keeps.</summary>
internal enum KeptCount
{
    None,

    /// <summary>Freezing the projection keeps it, under any technique.</summary>
    OfProjection,

    /// <summary>Only variables that the others define may go.</summary>
    OfAllVariables,
}

/// <summary>
/// What a run must leave as it is: the frozen variables, the count, and those of a counter's lines that stay true.
/// </summary>
internal sealed record KeptMeaning(
    VariableSet Frozen, Projection? Projection, CountingLines? Counting, KeptCount Count, OriginalQuestion Question)
{
    /// <param name="input">The formula; or an addition, with the names and variables of both formulas.</param>
    /// <param name="earlier">What is extended, if anything. What it kept stays so.</param>
    /// <param name="options">They may freeze more.</param>
    /// <param name="warnings">Takes what the user should know.</param>
    public static KeptMeaning Of(
        CnfDocument input, Reduction? earlier, PreprocessOptions options, List<Diagnostic> warnings)
    {
        var heeded = WithoutIgnored(input, options, warnings);
        var chosen = Chosen(heeded, options, warnings);
        var formula = heeded with
        {
            Projection = Projection.Merge(earlier?.Projection, heeded.Projection),
            Counting = CountingLines.Merge(earlier?.Counting, heeded.Counting),
        };
        if (earlier?.KeepsCount == true && options.Preserve == Preserve.Auto)
            options = options with { Preserve = Preserve.Count };

        var projection = formula.Projection;
        var counting = formula.Counting;
        var isOfAll = counting?.CountsAllVariables(projection) ?? (projection is null && !options.WriteProjection);
        if (isOfAll && options.Preserve == Preserve.Satisfiability)
            counting = null;

        List<VariableRange> ranges = [.. earlier?.Frozen.Ranges ?? [], .. chosen];
        foreach (var variable in projection?.Listed ?? [])
            ranges.Add(VariableRange.Of(variable));
        foreach (var weight in counting?.Weights ?? [])
            ranges.Add(VariableRange.Of(weight.Literal));
        var soft = earlier?.Soft ?? input.Soft;
        foreach (var clause in soft?.Clauses ?? new ClauseList())
        {
            if (clause is [var unit])
                ranges.Add(VariableRange.Of(unit));
        }

        if (soft is not null && (options.Preserve == Preserve.Count || options.WriteProjection))
            throw new CnfException(OptionCodes.CannotKeepCount, "A weighted formula keeps its optimum, and no count.");

        var isAsked = options.Preserve == Preserve.Count || (options.Preserve == Preserve.Auto && counting is not null);
        var obstacle = isAsked && isOfAll ? ObstacleToCount(options, earlier) : null;
        if (obstacle is not null && options.Preserve == Preserve.Count)
            throw new CnfException(OptionCodes.CannotKeepCount, $"The count cannot be preserved: {obstacle}");
        if (obstacle is not null && counting!.Weights.Length > 0)
            ranges.Add(new VariableRange(1, formula.VariableCount));

        var frozen = new VariableSet(ranges);
        if (obstacle is not null && (frozen.Count < formula.VariableCount || earlier?.HasHelpers == true))
        {
            warnings.Add(Diagnostic.Warning(
                InputCodes.CountChanged,
                $"The file asks for a count of all its models, and that number changes: {obstacle}"));
            counting = null;
        }

        // A projection on the frozen variables would have counters give another number than that of all models.
        if (options.WriteProjection && !(isAsked && isOfAll))
            projection = (projection ?? new Projection([], null)).Map(_ => frozen.Variables);
        var count = !isAsked || obstacle is not null ? KeptCount.None
            : isOfAll ? KeptCount.OfAllVariables
            : KeptCount.OfProjection;
        return new KeptMeaning(frozen, projection, counting, count, QuestionOf(input, earlier?.Question, chosen));
    }

    private static OriginalQuestion QuestionOf(CnfDocument input, OriginalQuestion? earlier, List<VariableRange> chosen)
    {
        List<VariableRange> focus = [.. earlier?.Focus.Ranges ?? [], .. chosen];
        foreach (var variable in input.Projection?.Variables ?? [])
            focus.Add(VariableRange.Of(variable));
        return new OriginalQuestion(
            Projection.Merge(earlier?.Projection, input.Projection),
            CountingLines.Merge(earlier?.Counting, input.Counting),
            input.HasUnreadCounterLines || earlier?.HasUnreadCounterLines == true,
            new VariableSet(focus));
    }

    private static string? ObstacleToCount(PreprocessOptions options, Reduction? earlier)
    {
        if (earlier?.HasHelpers == true)
            return "the stack has variables that 'bva' added. Preprocess the original again, preserving the count.";
        var technique = options.Techniques.Where(options.Allows).FirstOrDefault(
            name => TechniqueCatalog.Named(name).Keeps < Keeps.Count);
        if (technique is null)
            return null;
        var able = TechniqueCatalog.All.Where(other => other.Keeps >= Keeps.Count).Select(other => other.Name);
        return $"the technique '{technique}' keeps only a projection's count. Choose from {string.Join(", ", able)}.";
    }

    /// <summary>The variables that the user asks to have frozen.</summary>
    private static List<VariableRange> Chosen(CnfDocument formula, PreprocessOptions options, List<Diagnostic> warnings)
    {
        var words = formula.Words;
        var listed = options.FreezeLists.SelectMany(list => list.Split(words, isSigned: false));
        var ranges = words.VariablesOfAll(options.Freeze.Concat(listed));
        foreach (var variable in options.FreezeNumbers)
            ranges.Add(VariableRange.Of(variable));
        if (options.FreezeAll)
            ranges.Add(new VariableRange(1, formula.VariableCount));
        if (!options.FreezeNamed)
            return ranges;

        var before = ranges.Count;
        foreach (var variable in formula.Names.ProductVariables)
            ranges.Add(VariableRange.Of(variable));
        if (ranges.Count == before && !options.FreezeNamedIsDefault && !options.FreezeAll)
        {
            warnings.Add(Diagnostic.Warning(
                NameCodes.NothingNamed,
                "The named variables are to be frozen, but the formula names none. "
                + "Name them in lines such as 'c 7 Sunroof', "
                + "or freeze by number."));
        }

        return ranges;
    }

    // The count of a projected file goes with its projection, as the user asked. Its factors are easily overlooked.
    private static CnfDocument WithoutIgnored(CnfDocument formula, PreprocessOptions options, List<Diagnostic> warnings)
    {
        if (!options.IgnoreProjection || formula.Projection is null)
            return formula;
        if (formula.Counting is null || formula.Counting.CountsAllVariables(formula.Projection))
            return formula with { DeclaredVariables = formula.VariableCount, Projection = null };

        const string Remedy =
            "lines are not carried into the output, because the projection is ignored. "
            + "Keep the projection to keep the count.";
        if (formula.Counting.Weights.Length > 0)
            warnings.Add(Diagnostic.Warning(InputCodes.WeightsDropped, $"'c p weight' {Remedy}"));
        if (formula.Counting.Multipliers.Length > 0)
            warnings.Add(Diagnostic.Warning(InputCodes.LineDropped, $"'c MUST MULTIPLY BY' {Remedy}"));
        return formula with { DeclaredVariables = formula.VariableCount, Projection = null, Counting = null };
    }
}
