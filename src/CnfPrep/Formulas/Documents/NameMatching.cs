using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Formulas;

/// <summary>
/// Brings added clauses into the original's numbers. A variable with one of the original's names is that variable,
/// whatever its number. Any other keeps its number, which is safe only where that is new, or the addition numbers as
/// the original does. A translation of rules numbers for itself, so all that it does not share by name is new.
/// </summary>
internal static class NameMatching
{
    public static CnfDocument InOriginalsNumbers(CnfDocument addition, NameTable original, int originalVariables)
    {
        addition = addition with { Names = InOriginalsSpelling(addition.Names, original) };
        addition = WithXorHelpersAbove(originalVariables, addition);
        var matches = Match(addition.Names, original);
        MatchValues(addition.Names.Tree, original.Tree, matches);
        var isTranslation = addition.Names.AreFeatures || IsTranslation(addition);
        for (int variable = 1, last = originalVariables; isTranslation
            && variable <= addition.VariableCount; variable++)
        {
            matches[variable] = matches.TryGetValue(variable, out var match) ? match : ++last;
        }

        var isRenumbered = matches.Any(match => match.Key != match.Value);
        foreach (var (variable, name, _) in addition.Names.Variables
            .Where(entry => !matches.ContainsKey(entry.Variable)))
        {
            if (variable <= originalVariables && (isRenumbered || original.NameOf(variable) is not null))
            {
                var taken = original.NameOf(variable) is { } other
                    ? Invariant($", whose variable {variable} is '{other}'")
                    : "";
                throw Mismatch(
                    Invariant(
                        $"The added variable {variable} is called '{name}', which names none in the original{taken}."),
                    original.SuggestionFor(name));
            }
        }

        var result = isRenumbered ? Renumbered(addition, NewLiteral) : addition;
        foreach (var word in result.Names.Words.Where(word => original.Has(word.Name)))
        {
            if (!word.Literals.Distinct().SequenceEqual(original.LiteralsOf(word.Name)))
                throw Mismatch($"The added bit vector '{word.Name}' has other bits than the original's.");
        }

        return result;

        int NewLiteral(int literal)
        {
            var variable = Math.Abs(literal);
            if (matches.TryGetValue(variable, out var match))
                return Math.Sign(literal) * match;
            return variable > originalVariables
                ? literal
                : throw Mismatch("The added clauses number their variables unlike the original, "
                    + Invariant($"and their variable {variable} has no name."));
        }

        CnfException Mismatch(string what, string suggestion = "") => new(
            NameCodes.Mismatch,
            $"{what}{suggestion} "
            + Invariant($"Use the original's names, and numbers above {originalVariables} for new variables."));
    }

    private static CnfDocument WithXorHelpersAbove(int originalVariables, CnfDocument addition)
    {
        var written = addition.VariableCount - addition.XorHelpers;
        var shift = originalVariables - written;
        return addition.XorHelpers == 0 || shift <= 0 ? addition : Renumbered(addition, Shifted);

        int Shifted(int literal) => Math.Abs(literal) > written ? literal + (Math.Sign(literal) * shift) : literal;
    }

    private static NameTable InOriginalsSpelling(NameTable added, NameTable original)
    {
        var names = new NameTable { Tree = added.Tree?.With(node => node with { Name = Respelt(node.Name) }) };
        foreach (var entry in added.Variables)
            names.Add(entry with { Name = Respelt(entry.Name) });
        foreach (var word in added.Words)
            names.Add(word);
        return names;

        // A constant that is a name with quotes of its own has lost them on its way through Rules.
        string Respelt(string name) =>
            Array.Find([name, NameQuoting.Quote(name), NameQuoting.Trim(name)], original.Has) ?? name;
    }

    /// <summary>A feature that both declare with a value has one value, so both must code it alike.</summary>
    private static void MatchValues(FeatureTree? added, FeatureTree? original, Dictionary<int, int> matches)
    {
        foreach (var feature in added?.Nodes ?? [])
        {
            if (feature.Code is null || !matches.ContainsKey(feature.Variable))
                continue;
            var known = original?.NodeCalled(feature.Name)?.Code;
            var isAlike = (feature.Code, known) switch
            {
                (NumberCode own, NumberCode other) => own.Grid == other.Grid,
                (CopiesCode own, CopiesCode other) => own.Copies.Length == other.Copies.Length,
                (TextCode own, TextCode other) => own.Known.SequenceEqual(other.Known)
                    && own.Length?.Grid == other.Length?.Grid
                    && own.Sameness.Length == 0,
                _ => false,
            };
            if (!isAlike)
            {
                throw new CnfException(
                    NameCodes.Mismatch,
                    $"The added '{feature.Name}' has other values than the original's. Declare it with the same "
                    + "type and range, which 'cnfprep inspect --json' shows.");
            }

            foreach (var (own, other) in feature.Code.Variables.Zip(known!.Variables))
                matches[own] = other;
        }
    }

    /// <summary>
    /// Whether there are rules and names, and each variable with no name is defined after the last rule.
    /// </summary>
    private static bool IsTranslation(CnfDocument addition)
    {
        if (addition.Rules is not { } rules || addition.Names.MaxVariable == 0)
            return false;

        var known = addition.Names.FeatureVariables.ToHashSet();
        var firstDefinition = rules.Spans.LastOrDefault().End;
        var index = 0;
        foreach (var clause in addition.Clauses)
        {
            if (index++ >= firstDefinition)
                known.UnionWith(clause.ToArray().Select(Math.Abs));
        }

        return known.Count == addition.VariableCount;
    }

    private static Dictionary<int, int> Match(NameTable added, NameTable original)
    {
        var matches = new Dictionary<int, int>();
        foreach (var (variable, name, isHelper) in added.Variables)
        {
            var candidates = original.LiteralsOf(name);
            var isInPlace = candidates.Contains(variable);

            // Each translation numbers its helpers afresh, so a helper's name elsewhere says nothing.
            if (!isInPlace && (candidates.Count == 0 || isHelper))
                continue;
            if (!isInPlace && (candidates.Count > 1 || added.LiteralsOf(name).Count > 1))
            {
                throw new CnfException(
                    NameCodes.Mismatch,
                    $"The name '{name}' belongs to several variables, so it cannot be matched. "
                    + "Use the original's numbers.");
            }

            var match = isInPlace ? variable : candidates[0];
            if (!matches.TryAdd(variable, match) && matches[variable] != match)
            {
                throw new CnfException(
                    NameCodes.Mismatch,
                    Invariant(
                        $"The added variable {variable} has the names of two variables of the original. Keep one."));
            }
        }

        return matches;
    }

    private static CnfDocument Renumbered(CnfDocument addition, Func<int, int> newLiteral)
    {
        var clauses = new ClauseList();
        foreach (var clause in addition.Clauses)
            clauses.Add([.. clause.ToArray().Select(newLiteral)]);

        var names = new NameTable { Tree = addition.Names.Tree?.Renumbered(newLiteral) };
        foreach (var name in addition.Names.Variables.Where(name => newLiteral(name.Variable) > 0))
            names.Add(name with { Variable = newLiteral(name.Variable) });
        foreach (var word in addition.Names.Words)
        {
            names.Add(
                word with { Bits = [.. word.Bits.Select(bit => WordName.IsConstant(bit) ? bit : newLiteral(bit))] });
        }

        var projection = addition.Projection?.Map(listed => listed.Select(variable => Math.Abs(newLiteral(variable))));
        return new CnfDocument(clauses, 0, names, projection, addition.Counting?.Renumbered(newLiteral))
        {
            Rules = addition.Rules is { } rules ? rules with { Helpers = null } : null,
            HasUnreadCounterLines = addition.HasUnreadCounterLines,
        };
    }
}
