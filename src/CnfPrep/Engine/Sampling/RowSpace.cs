using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>One product of a sample.</summary>
/// <param name="Model">Whether each of the solver's literals is true.</param>
/// <param name="Literals">Those of the aspects, as a set.</param>
internal sealed record Row(bool[] Model, ulong[] Literals)
{
    /// <summary>Its place among the rows that there have been.</summary>
    public int Slot { get; set; }

    /// <summary>For a product that was given, the variables that it keeps as they are; and otherwise null.</summary>
    public BitSet? Kept { get; set; }

    public LocalRepair? Repair { get; set; }

    /// <summary>A copy of the model, if one was made since the model last changed.</summary>
    public bool[]? Snapshot { get; set; }
}

/// <summary>
/// The models of a formula as rows. The variables whose combinations count are its aspects: aspect i has the literals
/// 2i and 2i + 1 in a row's set.
/// </summary>
internal sealed class RowSpace
{
    private readonly CdclSearch _search;
    private readonly FixedClauses _longClauses = new();
    private readonly int[] _aspects;
    private readonly int[] _aspectOf;
    private readonly CancellationToken _cancellation;

    /// <param name="search">It holds the clauses, which have a model.</param>
    /// <param name="variableCount">Those of the search.</param>
    /// <param name="aspects">Variables that can have either value.</param>
    /// <param name="cancellation">Ends the work with an exception.</param>
    public RowSpace(CdclSearch search, int variableCount, int[] aspects, CancellationToken cancellation)
    {
        _search = search;
        _aspects = aspects;
        _cancellation = cancellation;
        _aspectOf = new int[variableCount];
        Array.Fill(_aspectOf, -1);
        foreach (var (aspect, variable) in aspects.Index())
            _aspectOf[variable] = aspect;
        search.SettleUnits();
        search.ForEachClause((clause, tag) =>
        {
            if (clause.Length > 2 && !ClauseTag.IsLearned(tag))
                _longClauses.Add(clause);
        });
    }

    public int LiteralCount => 2 * _aspects.Length;

    public int VariableCount => _aspectOf.Length;

    public Literal ToLiteral(int member) => Literal.Of(_aspects[member >> 1], (member & 1) != 0);

    /// <summary>Negative for a literal of no aspect.</summary>
    public int ToMember(Literal literal) => (2 * _aspectOf[literal.Variable]) + (literal.Code & 1);

    /// <summary>What propagation draws from some literals, with those; or null if it refutes them.</summary>
    public ulong[]? ConsequencesOf(ReadOnlySpan<int> members)
    {
        var implied = _search.Propagation.ConsequencesOf(ToLiterals(members), out var isPossible);
        return isPossible ? With(new ulong[Coverage.WordsFor(LiteralCount)], implied) : null;
    }

    /// <summary>For each literal, those of other aspects that propagation does not rule out beside it.</summary>
    public ulong[][] Companions()
    {
        var all = new ulong[Coverage.WordsFor(LiteralCount)];
        for (var member = 0; member < LiteralCount; member++)
            Bits.Add(all, member);
        ulong[][] companions = [.. Enumerable.Range(0, LiteralCount).Select(_ => all.ToArray())];
        for (var member = 0; member < LiteralCount; member++)
        {
            _cancellation.ThrowIfCancellationRequested();
            Bits.Remove(companions[member], member);
            foreach (var implied in Bits.MembersOf(ConsequencesOf([member])))
            {
                Bits.Remove(companions[member], implied ^ 1);
                Bits.Remove(companions[implied ^ 1], member);
            }
        }

        return companions;
    }

    /// <summary>A row with some literals, for which a guide decides the rest; or null if there is none.</summary>
    public Row? Find(Literal[] literals, IDecisionGuide? guide, ulong[] emptySet)
    {
        if (!Solve(literals, unchanged: 0, guide))
            return null;
        var model = new bool[2 * VariableCount];
        foreach (var literal in _search.Assigned)
            model[literal.Code] = true;
        return new Row(model, With(emptySet, _search.Assigned));
    }

    /// <summary>The few changes that give a row some literals; or false if no row can have them.</summary>
    /// <param name="row">It stays as it is.</param>
    /// <param name="literals">What it is to have.</param>
    /// <param name="isRepeated">Whether the last question had the same literals.</param>
    /// <param name="flips">Takes the literals that it would get.</param>
    public bool TryRepair(Row row, Literal[] literals, bool isRepeated, FlatList<Literal> flips)
    {
        row.Repair ??= new LocalRepair(_longClauses, row.Model);
        row.Repair.Begin(satisfiedAssumptions: 0);
        flips.Clear();
        if (!Solve(literals, isRepeated ? literals.Length : 0, row.Repair))
            return false;
        foreach (var literal in _search.AssignedAfter(0))
        {
            if (!row.Model[literal.Code])
                flips.Add(literal);
        }

        return true;
    }

    /// <summary>After a refusal: the literals that it used.</summary>
    public ReadOnlySpan<Literal> Failed => _search.Failed;

    public Literal[] ToLiterals(ReadOnlySpan<int> members) => Array.ConvertAll(members.ToArray(), ToLiteral);

    private ulong[] With(ulong[] set, ReadOnlySpan<Literal> literals)
    {
        foreach (var literal in literals)
        {
            if (ToMember(literal) is >= 0 and var member)
                Bits.Add(set, member);
        }

        return set;
    }

    private bool Solve(Literal[] literals, int unchanged, IDecisionGuide? guide)
    {
        _search.Guide = guide;
        return _search.Solve(literals, unchanged, _cancellation) == SolveStatus.Satisfiable;
    }
}
