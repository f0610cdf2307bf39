using System.Diagnostics;
using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// The formula being simplified, and the one door through which it changes. Each verb writes the stack and the
/// proof and notes what needs another look, so that a technique need know of none of them.
/// </summary>
internal sealed class WorkingFormula
{
    private const int VariableWorth = 6;

    private readonly IVariables _variables;
    private readonly RecordStack _stack;
    private readonly FlatList<bool> _frozen;
    private readonly bool _isAllFrozen;
    private long _settledVariables;

    public WorkingFormula(
        ClauseLoader loaded,
        IVariables variables,
        Func<int, bool> isFrozen,
        RecordStack stack,
        IDerivationLog? proof,
        Budget budget,
        Action<Action, Action>? runTogether = null)
    {
        _variables = variables;
        _stack = stack;
        Lemmas = proof;
        Budget = budget;
        Clauses = loaded.Arena;
        var repeats = new FlatList<ClauseRef>();
        var occurrences = default(OccurrenceLists);
        (runTogether ?? RunInTurn)(() =>
            occurrences = new OccurrenceLists(Clauses, variables.Count), () => loaded.FindRepeats(repeats));
        Occurrences = occurrences!;
        Changes.GrowTo(variables.Count);
        foreach (var repeat in repeats)
            RemoveImplied(repeat);

        _frozen = new(variables.Count);
        _isAllFrozen = true;
        for (var variable = 0; variable < variables.Count; variable++)
        {
            _frozen.Add(isFrozen(variable));
            _isAllFrozen = _isAllFrozen && (_frozen[variable] || !Occurs(variable));
        }

        NewUnits.AddRange(loaded.Units);
        if (loaded.HasEmptyClause)
            AddImplied([]);
    }

    public ClauseArena Clauses { get; }

    public OccurrenceLists Occurrences { get; }

    public ChangeLog Changes { get; } = new();

    public Budget Budget { get; }

    /// <summary>For the large tables of the running technique.</summary>
    public Scratch Scratch { get; } = new();

    /// <summary>
    /// Takes clauses that a proof needs on the way to an implied clause. Null when no proof is written.
    /// </summary>
    public IDerivationLog? Lemmas { get; }

    /// <summary>The unit clauses added since units were last propagated. Some may have been removed again.</summary>
    public FlatList<Literal> NewUnits { get; } = new();

    /// <summary>
    /// Whether a clause that goes to the stack stays in the proof, which could not justify its return.
    /// </summary>
    public bool KeepsStackInProof { get; init; }

    public bool IsRefuted { get; private set; }

    public bool IsDecided => IsRefuted || Clauses.ClauseCount == 0;

    public bool ShouldStop => IsRefuted || Budget.IsExhausted;

    /// <summary>Grows with every change.</summary>
    public long Version { get; private set; }

    /// <summary>
    /// Rises by one for each clause fewer, and by several for each variable found fixed, equal or eliminable.
    /// </summary>
    public long Progress => (VariableWorth * _settledVariables) - Clauses.ClauseCount;

    public int VariableCount => _frozen.Count;

    public int LiteralLimit => 2 * _frozen.Count;

    /// <summary>Freezing everything promises an equivalent formula over the same variables.</summary>
    public bool CanAddVariable => !_isAllFrozen && SpareNumbers > 0;

    /// <summary>How many new variables there is room for. A lemma may use those from the count on.</summary>
    public int SpareNumbers => _variables.SpareNumbers;

    public ReadOnlySpan<Literal> this[ClauseRef clause] => Clauses[clause];

    /// <summary>Whether a clause holds a literal other than the one in whose list it was found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(Occurrence clause, Literal literal) =>
        clause.IsBinary
            ? clause.Other == literal
            : (clause.Signature & Occurrence.SignatureOf(literal)) != 0
                && SortedLiterals.Contains(Clauses[clause.Clause], literal);

    public bool IsFrozen(Literal literal) => _frozen[literal.Variable];

    public bool IsHelper(Literal literal) => _variables.IsHelper(literal.Variable);

    public bool Occurs(int variable) => Occurrences.CountOfVariable(Literal.Positive(variable)) > 0;

    public FormulaSize Measure()
    {
        if (IsRefuted)
            return new FormulaSize(0, 1, 0);
        var variables = 0;
        for (var variable = 0; variable < VariableCount; variable++)
            variables += Occurs(variable) ? 1 : 0;
        return new FormulaSize(variables, Clauses.ClauseCount, Clauses.LiteralCount);
    }

    /// <summary>
    /// Adds a clause that follows by unit propagation, from the formula and any lemmas. Its variables are distinct.
    /// </summary>
    public ClauseRef AddImplied(ReadOnlySpan<Literal> literals)
    {
        if (!IsRefuted)
            Lemmas?.Add(literals);
        Version++;
        if (literals.IsEmpty)
        {
            IsRefuted = true;
            return default;
        }

        var clause = Clauses.AddUnsorted(literals);
        Debug.Assert(Clauses[clause].ToArray().DistinctBy(literal => literal.Variable).Count() == literals.Length);
        Occurrences.Add(clause, Clauses[clause]);
        Changes.NoteAdded(literals);
        if (literals.Length == 1)
        {
            NewUnits.Add(literals[0]);
            NoteSettledVariable();
        }

        Budget.Spend(2 * literals.Length);
        return clause;
    }

    /// <summary>
    /// Adds an implied unit, unless it is frozen and already stands alone with its variable. Such a unit is never
    /// removed, so it would be found again for ever.
    /// </summary>
    public void AddUnit(Literal unit)
    {
        var standsAlone = Occurrences.CountOfVariable(unit) == 1
            && Occurrences[unit] is [var only]
            && Clauses.LengthOf(only.Clause) == 1;
        if (!standsAlone || !IsFrozen(unit))
            AddImplied([unit]);
    }

    /// <summary>Replaces a clause by an implied one that, with the rest of the formula, implies it in turn.</summary>
    public void Replace(ClauseRef clause, ReadOnlySpan<Literal> literals)
    {
        AddImplied(literals);
        RemoveImplied(clause);
    }

    public void RemoveImplied(ClauseRef clause) => Remove(clause, staysInProof: false);

    /// <summary>Removes a clause that setting the pivot true repairs.</summary>
    public void RemoveBlocked(ClauseRef clause, Literal pivot)
    {
        RequireUnfrozen(pivot);
        _stack.PushBlocked(Clauses[clause], pivot);
        Remove(clause, KeepsStackInProof);
    }

    /// <summary>
    /// Removes a clause that is repaired case by case. Each case is the clause widened to where it applies.
    /// </summary>
    public void RemoveByCases(ClauseRef clause, RecordStack cases)
    {
        for (var index = 0; index < cases.Count; index++)
        {
            var repair = cases[index];
            foreach (var literal in repair.BlockingSet)
                RequireUnfrozen(literal);
            _stack.PushSetBlocked(repair.Clause, repair.BlockingSet.Length);
        }

        Remove(clause, KeepsStackInProof);
    }

    /// <summary>Removes a clause that steps over its extension repair. With no steps it was simply implied.</summary>
    public void RemoveCovered(ClauseRef clause, ReadOnlySpan<Literal> extension, ReadOnlySpan<CoveredStep> steps)
    {
        foreach (var step in steps)
            RequireUnfrozen(extension[step.Pivot]);
        if (extension.Length == Clauses.LengthOf(clause) && steps.Length == 1)
            _stack.PushBlocked(extension, extension[steps[0].Pivot]);
        else if (!steps.IsEmpty)
            _stack.PushCovered(extension, Clauses.LengthOf(clause), steps);
        Remove(clause, KeepsStackInProof);
    }

    public Literal AddVariable()
    {
        Debug.Assert(CanAddVariable);
        _frozen.Add(false);
        Occurrences.AddVariable();
        Changes.GrowTo(VariableCount);
        return Literal.Positive(_variables.AddHelper());
    }

    /// <summary>
    /// Adds a clause whose first literal is of a new variable, and whose resolvents on it are all in the formula.
    /// </summary>
    public void AddDefining(ReadOnlySpan<Literal> literals)
    {
        Debug.Assert(_variables.IsHelper(literals[0].Variable));
        AddImplied(literals);
    }

    public void NoteSettledVariable() => _settledVariables++;

    /// <summary>
    /// Reclaims the room of removed clauses once they are the majority. No clause reference survives that.
    /// </summary>
    public void Tidy()
    {
        if (Clauses.WastedWords <= Clauses.LiteralCount + Clauses.ClauseCount + VariableCount)
            return;
        Clauses.Compact();
        Occurrences.Rebuild();
    }

    /// <summary>For a time in which the clauses are only listed. Rebuilding the lists ends it.</summary>
    public void ReleaseOccurrences()
    {
        Occurrences.Release();
        Clauses.Compact();
    }

    private static void RunInTurn(Action first, Action second)
    {
        first();
        second();
    }

    private void Remove(ClauseRef clause, bool staysInProof)
    {
        Debug.Assert(Clauses.IsLive(clause));
        var literals = Clauses[clause];
        if (!IsRefuted && !staysInProof)
            Lemmas?.Delete(literals);
        Occurrences.NoteRemoved(literals);
        Changes.NoteRemoved(literals);
        Clauses.Remove(clause);
        Budget.Spend(literals.Length);
        Version++;
    }

    // Checked in every build: flipping a frozen variable would give users a wrong answer that no later check can see.
    private void RequireUnfrozen(Literal literal)
    {
        if (IsFrozen(literal))
            throw new UnreachableException("A technique tried to flip a frozen variable.");
    }
}
