using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>Answers for a simplified formula and its stack as if no clause had been removed.</summary>
internal interface ISolver
{
    /// <summary>After an unsatisfiable answer, assumptions that are enough to cause it.</summary>
    ReadOnlySpan<Literal> Failed { get; }

    /// <summary>After a satisfiable answer and until the next change, whether each literal is true.</summary>
    ReadOnlySpan<bool> Model { get; }

    /// <summary>Takes the simplified clauses, before anything else.</summary>
    void Load(ClauseSource clauses);

    void AddClause(ReadOnlySpan<Literal> clause);

    /// <summary>
    /// From now on the variable keeps its meaning: what was removed on its account returns, and stays.
    /// </summary>
    void Freeze(int variable);

    SolveStatus Solve(ReadOnlySpan<Literal> assumptions, CancellationToken cancellation);
}
