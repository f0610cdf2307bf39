using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>An incremental solver over the engine's literals.</summary>
internal interface ISolver
{
    /// <summary>After an unsatisfiable answer, assumptions that are enough to cause it.</summary>
    ReadOnlySpan<Literal> Failed { get; }

    void AddClause(ReadOnlySpan<Literal> literals);

    SolveStatus Solve(ReadOnlySpan<Literal> assumptions, CancellationToken cancellation);

    /// <summary>The model's value, until the next change. A variable that is in no clause is false.</summary>
    bool IsTrue(Literal literal);

    /// <summary>A hint for the next search, which also ends the model's validity.</summary>
    void Prefer(Literal literal);
}

/// <summary>A solver in another process, which is given a whole formula each time.</summary>
internal interface IOutsideSolver
{
    SolverAnswer Solve(CnfDocument formula, CancellationToken cancellation);
}
