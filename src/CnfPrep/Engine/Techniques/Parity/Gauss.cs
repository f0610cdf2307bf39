using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// <c>gauss</c>. XOR constraints are linear equations over GF(2), and any sum of them holds in every model. Resolution
/// needs exponentially many steps for some of those sums, where Gaussian elimination needs cubically many. A random
/// solution of the triangular system suggests which variables are fixed or equal, and the sum confirms each.
/// </summary>
internal sealed class Gauss(Toolbox tools) : ITechnique
{
    // For a finding's proof. They are spent without one too, so that the result is the same.
    private const int StepsPerSummand = 100;

    private readonly WorkingFormula _formula = tools.Formula;

    public static TechniqueInfo Info => new(
        "gauss",
        "Finds XOR constraints, and fixes and merges literals by Gaussian elimination.",
        Keeps.Count,
        tools => new Gauss(tools));

    public void Run()
    {
        var parities = FindParities();
        if (parities.Count < 2 || !ParityProof.HasRoom(_formula, parities.Count))
            return;

        var matrix = new ParityMatrix(parities, _formula);
        if (matrix.Eliminate() is { } contradiction)
        {
            using var proof = ParityProof.Of(_formula, contradiction);
            _formula.AddImplied([]);
            return;
        }

        if (_formula.ShouldStop)
            return;
        var solutions = new ParitySolutions(matrix, _formula);
        tools.Hints = tools.Hints with { Model = tools.Hints.Model ?? solutions.FindModel() };
        var version = _formula.Version;
        SettleVariables(matrix, solutions);
        tools.ApplyFindings(foundUnits: _formula.Version != version);
    }

    private List<Parity> FindParities()
    {
        var clauses = new ClauseParities(_formula);
        var parities = clauses.FindLongOnes();
        if (tools.Settings.SeeksParityInGates)
            AddParitiesOfGates(parities);
        if (parities.Count > 0)
            clauses.AddShortOnes(parities);
        return parities;
    }

    private void AddParitiesOfGates(List<Parity> parities)
    {
        var network = new RecoveredGates(tools);
        var gates = new GateParities(network, _formula.Budget);
        for (var variable = 0; variable < _formula.VariableCount && !_formula.ShouldStop; variable++)
        {
            // A single gate is an XOR in plain clauses, which has been found already.
            if (gates.Find(variable) is { } parity && gates.OpenedGates > 1)
                parities.Add(parity);
        }
    }

    private void SettleVariables(ParityMatrix matrix, ParitySolutions solutions)
    {
        var sum = new ParitySum(matrix.RankOf, matrix.DefinitionOf, _formula.Budget);
        var latestWithValues = _formula.Scratch.Own(new HashIndex(solutions.Constrained.Length));
        foreach (var literal in solutions.Constrained)
        {
            if (_formula.ShouldStop)
                return;
            var upToSign = solutions[literal.NegatedIf(ulong.IsOddInteger(solutions[literal]))];
            ref var latest = ref latestWithValues.FindOrAdd(upToSign, out var exists);
            if (upToSign == 0)
                Settle(matrix, sum, literal.Variable);
            else if (exists)
                Settle(matrix, sum, literal.Variable, latest);
            latest = literal.Variable;
        }
    }

    private void Settle(ParityMatrix matrix, ParitySum sum, params ReadOnlySpan<int> variables)
    {
        if (sum.IsOdd(variables) is not { } isOdd)
            return;
        var summands = matrix.GivenBehindDefinitionsOf(sum.Used.Select(used => used.Variable));
        _formula.Budget.Spend((long)StepsPerSummand * summands.Count);
        using var proof = ParityProof.Of(_formula, summands);
        if (variables is [var first, var second])
            tools.Substitution.Merge(Literal.Positive(first), Literal.Of(second, negative: isOdd));
        else
            _formula.AddUnit(Literal.Of(variables[0], negative: !isOdd));
    }
}
