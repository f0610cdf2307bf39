using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// <c>bce</c>. A clause is blocked on a literal when all its resolvents on that literal are tautologies. If it is
/// false, setting the literal true then breaks no other clause. With no extension, only the loss of a clause with
/// ¬l can block a clause on l, so this corner of the hierarchy works through a queue of literals.
/// </summary>
internal sealed class Bce(WorkingFormula formula) : ITechnique
{
    private readonly FlatList<Literal> _queue = new();

    public static TechniqueInfo Info => new(
        "bce",
        "Removes blocked clauses.",
        Keeps.Projection,
        tools => new Bce(tools.Formula),
        EndsAtFixpoint: true);

    public void Run()
    {
        formula.Changes.ClearRecent();

        // Encoders define a variable after its inputs, and circuits come apart from the outputs down.
        for (var code = formula.LiteralLimit - 1; code >= 0 && !formula.ShouldStop; code--)
            Check(new Literal(code));

        do
        {
            _queue.Clear();
            while (formula.Changes.TryTakeRecent(out var literal))
                _queue.Add(literal);
            for (var i = _queue.Count - 1; i >= 0 && !formula.ShouldStop; i--)
                Check(_queue[i]);
        }
        while (_queue.Count > 0);
    }

    private void Check(Literal changed)
    {
        if (!formula.Changes.IsUnseen(changed, Readers.Blocking))
            return;
        formula.Changes.See(changed, Readers.Blocking);
        var pivot = ~changed;
        if (formula.Occurrences.Count(pivot) == 0 || formula.IsFrozen(pivot))
            return;

        var partners = formula.Occurrences[changed];
        var candidates = formula.Occurrences[pivot];
        formula.Budget.Spend(1 + candidates.Length + (partners.Length >> 3));
        foreach (var candidate in candidates)
        {
            if (partners.IsEmpty || (Clash(candidate, partners[0]) && AllClash(candidate, partners)))
                formula.RemoveBlocked(candidate.Clause, pivot);
        }
    }

    // The first partner has been tried. One that does not clash takes its place, being likely to refute the next clause
    // too.
    private bool AllClash(Occurrence candidate, Span<Occurrence> partners)
    {
        for (var i = 1; i < partners.Length; i++)
        {
            if (!Clash(candidate, partners[i]))
            {
                (partners[0], partners[i]) = (partners[i], partners[0]);
                formula.Budget.Spend(i);
                return false;
            }
        }

        formula.Budget.Spend(partners.Length);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Clash(Occurrence first, Occurrence second) => (first.IsBinary, second.IsBinary) switch
    {
        (true, true) => first.Other == ~second.Other,
        (true, false) => formula.Holds(second, ~first.Other),
        (false, true) => formula.Holds(first, ~second.Other),
        _ => (first.Signature & second.Signature) != 0
            && SortedLiterals.ClashTwice(formula[first.Clause], formula[second.Clause]),
    };
}
