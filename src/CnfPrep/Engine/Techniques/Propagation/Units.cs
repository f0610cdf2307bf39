using System.Runtime.InteropServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// <c>units</c>. A unit clause fixes its literal in every model, so clauses that hold the literal are implied and
/// its negation can leave the others. The unit clause is then alone with its variable, and so blocked; it stays
/// only if the variable is frozen. All consequences are found first, so that each clause is rewritten once.
/// </summary>
internal sealed class Units(WorkingFormula formula) : ITechnique
{
    private const int LongClause = 32;

    private readonly LiteralSet _fixed = new();
    private readonly FlatList<Literal> _shortened = new();
    private readonly FlatList<Occurrence> _affected = new();
    private readonly Dictionary<int, int> _falseCounts = [];

    public static TechniqueInfo Info => new(
        "units",
        "Propagates unit clauses.",
        Keeps.Count,
        tools => tools.Units,
        EndsAtFixpoint: true);

    public void Run()
    {
        _fixed.GrowTo(formula.LiteralLimit);
        if (!FindConsequences())
        {
            formula.AddImplied([]);
            return;
        }

        // Added before anything is removed, while the clauses that prove them are there.
        foreach (var literal in _fixed.Members)
        {
            if (FindUnitClause(literal) is null)
                formula.AddImplied([literal]);
        }

        foreach (var literal in _fixed.Members)
            RemoveSatisfied(literal);
        foreach (var literal in _fixed.Members)
            Shorten(~literal);
        foreach (var literal in _fixed.Members)
        {
            if (!formula.IsFrozen(literal))
                formula.RemoveBlocked(formula.Occurrences[literal][0].Clause, literal);
        }

        formula.NewUnits.Clear();
    }

    private bool FindConsequences()
    {
        _fixed.Clear();
        _falseCounts.Clear();
        foreach (var literal in formula.NewUnits)
        {
            if (!_fixed.Contains(literal) && FindUnitClause(literal) is not null && !Fix(literal))
                return false;
        }

        for (var next = 0; next < _fixed.Count; next++)
        {
            foreach (var occurrence in formula.Occurrences[~_fixed.Members[next]])
            {
                if (!(occurrence.IsBinary ? Fix(occurrence.Other) : Visit(occurrence.Clause)))
                    return false;
            }
        }

        return true;
    }

    private bool Visit(ClauseRef clause)
    {
        var literals = formula[clause];

        // Counting spares a long clause one scan for each of its literals.
        if (literals.Length > LongClause
            && ++CollectionsMarshal.GetValueRefOrAddDefault(_falseCounts, clause.Offset, out _) < literals.Length - 1)
        {
            return true;
        }

        var open = Literal.None;
        foreach (var literal in literals)
        {
            if (_fixed.Contains(~literal))
                continue;
            if (!open.IsNone)
                return true;
            open = literal;
        }

        return !open.IsNone && Fix(open);
    }

    private bool Fix(Literal literal)
    {
        _fixed.Add(literal);
        return !_fixed.Contains(~literal);
    }

    private ClauseRef? FindUnitClause(Literal literal)
    {
        foreach (var occurrence in formula.Occurrences[literal])
        {
            if (!occurrence.IsBinary && occurrence.Signature == 0)
                return occurrence.Clause;
        }

        return null;
    }

    private void RemoveSatisfied(Literal literal)
    {
        var unit = FindUnitClause(literal);
        foreach (var occurrence in formula.Occurrences[literal])
        {
            if (occurrence.Clause != unit)
                formula.RemoveImplied(occurrence.Clause);
        }
    }

    private void Shorten(Literal falsified)
    {
        _affected.Clear();
        _affected.AddRange(formula.Occurrences[falsified]);
        foreach (var occurrence in _affected)
        {
            _shortened.Clear();
            foreach (var literal in formula[occurrence.Clause])
            {
                if (!_fixed.Contains(~literal))
                    _shortened.Add(literal);
            }

            formula.Replace(occurrence.Clause, _shortened.Span);
        }
    }
}
