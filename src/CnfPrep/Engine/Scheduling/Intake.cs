using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>A result with no clauses yet, the clauses to work on, and the count that is to stay.</summary>
internal sealed record RunStart(Reduction Frame, ClauseLoader Clauses, KeptCount Count);

/// <summary>The starting point of a run: a new formula, or an earlier result with more clauses.</summary>
internal static class Intake
{
    public static RunStart Fresh(CnfDocument formula, PreprocessOptions options, List<Diagnostic> warnings)
    {
        var kept = KeptMeaning.Of(formula, earlier: null, options, warnings);
        var variables = VariableMap.For(formula);
        var clauses = formula.Clauses;
        if (formula.Soft is { } soft)
        {
            clauses = soft.RelaxedBeside(clauses, variables.UserVariables);
            variables.Include(soft.Clauses);
            for (var left = soft.HelperCount; left > 0; left--)
                variables.AddHelper();
        }

        var loader = new ClauseLoader(variables.Count, clauses.Count, clauses.LiteralCount);
        loader.Add(clauses, variables);
        var frame = new Reduction
        {
            Clauses = new ClauseList(),
            Stack = new RecordStack(clauses.Numbers.Length + (clauses.Numbers.Length / 2)),
            Variables = variables,
            Renumbering = null,
            Frozen = kept.Frozen,
            Names = formula.Names,
            Projection = kept.Projection,
            Counting = kept.Counting,
            KeepsCount = kept.Count == KeptCount.OfAllVariables,
            Question = kept.Question,
            Rulebook = Rulebook.Of(formula),
            Soft = formula.Soft,
            OriginalHash = FormulaHash.Of(formula),
            OriginalSize = new FormulaSize(CountVariables(clauses, variables), clauses.Count, clauses.LiteralCount),
            IsExtended = false,
        };
        return new RunStart(frame, loader, kept.Count);
    }

    public static RunStart Extending(
        Reduction earlier, CnfDocument written, PreprocessOptions options, List<Diagnostic> warnings)
    {
        if (written.Soft is not null)
        {
            throw new CnfException(
                InputCodes.OtherFormat, "Soft clauses cannot be added to a stack. Preprocess both parts as one file.");
        }

        var addition = NameMatching.InOriginalsNumbers(written, earlier.Names, earlier.Variables.UserVariables);
        NewNames.Announce(addition.Names, earlier.Names, warnings);
        var helpers = earlier.Variables.MaxNumber - earlier.Variables.UserVariables;
        if (addition.VariableCount > Limits.MaxVariable - helpers)
        {
            throw new CnfException(
                StackCodes.TooManyVariables,
                FormattableString.Invariant(
                    $"The new variables and the stack's {helpers:N0} helper variables do not fit below the ")
                + FormattableString.Invariant($"limit of {Limits.MaxVariable:N0}. Use lower numbers."));
        }

        var variables = earlier.Variables.Widened(addition.VariableCount);
        variables.Include(addition.Clauses);
        var names = Merge(earlier.Names, addition.Names);
        var kept = KeptMeaning.Of(
            addition with { Names = names, DeclaredVariables = variables.UserVariables }, earlier, options, warnings);

        var restorer = new Restorer(earlier.Stack);
        foreach (var literal in addition.Clauses.Numbers)
        {
            if (literal != 0)
                restorer.Require(variables.ToLiteral(literal));
        }

        // Half of a definition is none, so for the count every record comes back.
        for (var variable = 0; variable < variables.Count; variable++)
        {
            if (kept.Count == KeptCount.OfAllVariables || kept.Frozen.Contains(variables.NumberOf(variable)))
                restorer.Freeze(variable);
        }

        var loader = new ClauseLoader(
            variables.Count,
            earlier.Clauses.Count + earlier.Stack.Count + addition.Clauses.Count,
            (long)earlier.Clauses.LiteralCount + earlier.Stack.SizeInWords + addition.Clauses.LiteralCount);
        earlier.ForEachClause(loader.Add);
        restorer.Restore(loader.Add);
        loader.Add(addition.Clauses, variables);
        var stack = earlier.Stack.Copy();
        stack.RemoveWhere(restorer.IsRestored);

        var size = earlier.OriginalSize;
        var newVariables = variables.Count - earlier.Variables.Count;
        var frame = earlier with
        {
            Stack = stack,
            Variables = variables,
            Frozen = kept.Frozen,
            Names = names,
            Projection = kept.Projection,
            Counting = kept.Counting,
            KeepsCount = kept.Count == KeptCount.OfAllVariables,
            Question = kept.Question,
            Rulebook = Rulebook.Extended(earlier, addition with { Names = names }, variables.UserVariables),
            OriginalSize = new FormulaSize(
                size.Variables + newVariables, size.Clauses + addition.Clauses.Count,
                size.Literals + addition.Clauses.LiteralCount),
            CostUnits = [],
            IsExtended = true,
        };
        return new RunStart(frame, loader, kept.Count);
    }

    private static int CountVariables(ClauseList clauses, VariableMap variables)
    {
        // A sparse map holds just the variables that occur.
        if (variables.Count < clauses.MaxVariable)
            return variables.Count;
        var occurs = new bool[clauses.MaxVariable + 1];
        foreach (var literal in clauses.Numbers)
            occurs[(literal ^ (literal >> 31)) - (literal >> 31)] = true;
        return occurs.AsSpan(1).Count(true);
    }

    private static NameTable Merge(NameTable first, NameTable second)
    {
        var hasTree = first.Tree is not null || second.Tree is not null;
        var names = new NameTable { Tree = hasTree ? first.Features.Merged(second.Features) : null };
        foreach (var name in first.Variables.Union(second.Variables))
            names.Add(name);
        foreach (var word in first.Words.Concat(second.Words)
            .DistinctBy(word => (word.Name, string.Join(' ', word.Bits))))
        {
            names.Add(word);
        }

        return names;
    }
}
