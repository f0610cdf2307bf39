using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Questions;

/// <summary>What a refutation that checks was made of.</summary>
/// <param name="Steps">Additions and deletions up to the conflict.</param>
/// <param name="Lemmas">The additions among them.</param>
/// <param name="CheckedLemmas">The additions that the conflict depends on.</param>
/// <param name="CoreClauses">The formula's clauses that it depends on.</param>
internal sealed record ProofSummary(int Steps, int Lemmas, int CheckedLemmas, int CoreClauses);

/// <summary>
/// Checks a clausal refutation, with no logic in common with the engine. It replays the steps unchecked until
/// propagation meets a conflict, then undoes them one by one and checks those that the conflict turns out to depend on.
/// </summary>
/// <remarks>
/// A deletion of a clause that forces a literal is ignored, as solvers expect. The clause then stays in every respect,
/// also as one that a RAT or PR lemma must answer to, so no assignment ever outlives its reason.
/// </remarks>
internal sealed class ProofChecker
{
    private const int None = ProofClauses.None;
    private const int Deletion = -2;

    private readonly ProofClauses _clauses;
    private readonly ProofLiterals _literals;
    private readonly ProofTrail _trail = new();
    private readonly CorePropagator _propagator;
    private readonly FlatList<ProofStep> _steps = new();
    private readonly Dictionary<int, int[]> _witnessOfLemma = [];
    private readonly string? _name;
    private HintRecorder? _hints;

    private ProofChecker(ClauseList formula, string? name)
    {
        _clauses = new ProofClauses(formula.Numbers.Length + formula.Count + 16);
        _literals = new ProofLiterals(tableLimit: (2 * formula.Numbers.Length) + (1 << 20));
        _propagator = new CorePropagator(_clauses, _trail);
        _name = name;
    }

    /// <summary>Returns if the proof refutes the formula, and otherwise throws an error that names the step.</summary>
    /// <remarks>The LRAT is written only once the proof has passed.</remarks>
    public static ProofSummary Check(
        CnfDocument formula, Stream proof, string? name = null,
        LratWriter? lrat = null, CancellationToken cancellation = default)
    {
        var start = proof.CanSeek ? proof.Position : 0;
        var checker = new ProofChecker(formula.Clauses, name);
        try
        {
            return Check(checker, formula, proof, hasWitnesses: true, lrat, cancellation);
        }
        catch (CnfException fault) when (proof.CanSeek && checker._witnessOfLemma.Count > 0)
        {
            // A first literal that recurs opens a witness in DPR, and means nothing in DRAT. Either reading refutes if
            // it checks.
            proof.Position = start;
            try
            {
                return Check(
                    new ProofChecker(formula.Clauses, name), formula, proof, hasWitnesses: false, lrat, cancellation);
            }
            catch (CnfException)
            {
                throw fault;
            }
        }
    }

    private static ProofSummary Check(
        ProofChecker checker, CnfDocument formula, Stream proof,
        bool hasWitnesses, LratWriter? lrat, CancellationToken cancellation)
    {
        var conflict = ProofReader.Read(proof, checker._name, formula.Clauses, Replay, cancellation);
        if (lrat is not null)
        {
            checker._hints = new HintRecorder(
                checker._clauses, checker._trail, checker._literals.VariableCount, conflict);
        }

        var summary = checker.CheckBackwards(conflict, cancellation);
        if (lrat is not null)
        {
            new TrimmedProof(formula.Clauses, checker._clauses, checker._literals, checker._hints!).WriteTo(
                lrat, cancellation);
        }

        return summary;

        int Replay(ProofReader reader)
        {
            reader.HasWitnesses = hasWitnesses;
            return checker.Replay(formula.Clauses, reader);
        }
    }

    /// <summary>Returns the first clause that propagation makes false.</summary>
    private int Replay(ClauseList formula, ProofReader reader)
    {
        var finder = new ClauseFinder(_clauses, _literals, formula.Count);
        var conflict = None;
        for (var clauses = formula.GetEnumerator(); conflict == None && clauses.MoveNext();)
            conflict = _propagator.Add(Store(clauses.Current, finder));

        while (conflict == None && reader.MoveNext())
        {
            if (reader.IsDeletion)
                Delete(finder.Take(reader.Literals));
            else
                conflict = AddLemma(reader, finder);
        }

        return conflict != None ? conflict : throw new CnfException(
            ProofCodes.NoConflict,
            Invariant($"The proof ends after step {reader.Step} without a conflict. ")
            + "It is cut short, or it belongs to another formula, "
            + "or the formula is satisfiable.",
            _name);
    }

    private int Store(ReadOnlySpan<int> numbers, ClauseFinder finder)
    {
        var clause = _clauses.Add(_literals.Convert(numbers));
        _propagator.GrowTo(_literals.VariableCount);
        finder.Add(clause);
        return clause;
    }

    private void Delete(int clause)
    {
        var takesEffect = clause != None && _propagator.PositionForcedBy(clause) < 0;
        if (takesEffect)
            _clauses.SetState(clause, ClauseState.Absent);
        _steps.Add(new ProofStep(takesEffect ? clause : None, Deletion, 0, 0));
    }

    private int AddLemma(ProofReader reader, ClauseFinder finder)
    {
        var numbers = reader.Clause;
        if (numbers.Length < reader.Literals.Length)
            _witnessOfLemma[_clauses.End] = _literals.Convert(reader.Literals[numbers.Length..]).ToArray();

        var lemma = Store(numbers, finder);
        var pivot = numbers.IsEmpty ? None : _clauses[lemma][0];
        _steps.Add(new ProofStep(lemma, pivot, int.CreateSaturating(reader.Step), int.CreateSaturating(reader.Line)));
        return _propagator.Add(lemma);
    }

    private ProofSummary CheckBackwards(int conflict, CancellationToken cancellation)
    {
        _propagator.MarkConflict(conflict);
        var witnessCheck = new WitnessCheck(_clauses, _trail, _propagator, _literals.VariableCount, _hints);
        var lemmas = 0;
        var checkedLemmas = 0;
        for (var index = _steps.Count - 1; index >= 0; index--)
        {
            var step = _steps[index];
            if (step.Pivot == Deletion)
            {
                Restore(step.Clause);
                continue;
            }

            var isNeeded = Retract(step.Clause);
            if (lemmas++ == 0)
                _propagator.AttachAfresh();
            if (!isNeeded)
                continue;

            cancellation.ThrowIfCancellationRequested();
            if (!Follows(step, witnessCheck))
                throw Invalid(step);
            checkedLemmas++;
        }

        return new ProofSummary(_steps.Count, lemmas, checkedLemmas, _propagator.Core.Count - checkedLemmas);
    }

    private void Restore(int clause)
    {
        if (clause == None)
            return;
        _clauses.SetState(clause, ClauseState.Present);
        _propagator.Attach(clause);
    }

    /// <summary>Takes a lemma out with all that it forced, and returns whether it is in the core.</summary>
    private bool Retract(int lemma)
    {
        var position = _propagator.PositionForcedBy(lemma);
        if (position >= 0)
            _propagator.Backtrack(position);
        var isNeeded = (_clauses.StateOf(lemma) & ClauseState.Core) != 0;
        _clauses.SetState(lemma, ClauseState.Absent);
        return isNeeded;
    }

    private bool Follows(ProofStep step, WitnessCheck witnessCheck)
    {
        var level = _trail.Count;
        _hints?.BeginLemma(step.Clause, step.Pivot);
        var found = _propagator.Refute(_clauses[step.Clause]);
        if (found is not null)
            _hints?.Note(None, [], found.Value);
        var follows = found is not null || (step.Pivot != None && witnessCheck.Holds(WitnessOf(step)));
        _propagator.Backtrack(level);
        return follows;
    }

    private int[] WitnessOf(ProofStep step)
    {
        var witness = _witnessOfLemma.GetValueOrDefault(step.Clause) ?? [step.Pivot];
        return _hints is null || witness.Length == 1 ? witness : throw new CnfException(
            ProofCodes.BeyondLrat,
            Invariant(
                $"Step {step.Number} needs its witness (PR), which LRAT cannot express. Have the solver write DRAT."),
            _name);
    }

    private CnfException Invalid(ProofStep step)
    {
        var literals = _clauses[step.Clause].ToArray()
            .OrderBy(literal => literal != step.Pivot)
            .ThenBy(literal => Math.Abs(_literals.NumberOf(literal)));
        var fault = step.Pivot == None ? "the empty clause, but unit propagation finds no conflict"
            : $"{ModelCheck.Show([.. literals.Select(_literals.NumberOf)])}, which does not follow by unit propagation "
            + "and is not "
                + (_witnessOfLemma.ContainsKey(step.Clause) ? "PR with its witness" : "RAT on its first literal");
        var message =
            Invariant($"Step {step.Number} adds {fault}. ")
            + "A step before it is missing or wrong, or the proof belongs to another formula.";
        return new CnfException(new Diagnostic(ProofCodes.InvalidStep, message)
        {
            File = _name,
            Line = step.Line,
            Column = Math.Min(step.Line, 1),
        });
    }

    /// <summary>A lemma with its first literal, or a deletion. A deletion that was ignored has no clause.</summary>
    private readonly record struct ProofStep(int Clause, int Pivot, int Number, int Line);
}
