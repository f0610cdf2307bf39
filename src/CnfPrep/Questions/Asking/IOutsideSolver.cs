using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>A solver in another process, which is given a whole formula each time.</summary>
internal interface IOutsideSolver
{
    SolverAnswer Solve(CnfDocument formula, CancellationToken cancellation);
}
