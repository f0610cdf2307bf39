using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// Settles the pairs that are equal because their XOR gates add up to the same nodes, in whatever order. A solver needs
/// exponentially many conflicts for those. Any node that is no XOR counts as an input, so this also goes through the
/// linear layers of a hash, once the gates between them are merged.
/// </summary>
internal sealed class LinearPairs
{
    // What failed tries may cost, for each node and for each merge.
    private const int StepsPerNode = 3;
    private const int StepsPerMerge = 2000;

    private readonly WorkingFormula _formula;
    private readonly Circuit _circuit;
    private readonly CircuitMerges _merges;
    private readonly ParitySum _sum;
    private long _credit;

    public LinearPairs(WorkingFormula formula, Circuit circuit, CircuitMerges merges)
    {
        _formula = formula;
        _circuit = circuit;
        _merges = merges;
        _sum = new ParitySum(node => -node, new GateParities(circuit, formula.Budget).Find, formula.Budget);
        _credit = (StepsPerNode * (long)circuit.Count) + (10 * StepsPerMerge);
    }

    public bool TryMerge(int node, Literal earlier)
    {
        if (_credit <= 0)
            return false;
        var spentBefore = _formula.Budget.Spent;
        var isOdd = _circuit.IsConstant(earlier.Variable) ? _sum.IsOdd(node) : _sum.IsOdd(node, earlier.Variable);
        if (isOdd != earlier.IsNegative || !ParityProof.HasRoom(_formula, _sum.Used.Count))
        {
            _credit -= _formula.Budget.Spent - spentBefore;
            return false;
        }

        using var proof = ParityProof.Of(_formula, _sum.Used.Select(used => InFormula(used.Definition)));
        _merges.Merge(Literal.Positive(node), earlier);
        _credit += StepsPerMerge;
        return true;
    }

    private Parity InFormula(Parity parity) => Parity.Of(
        Array.ConvertAll(parity.Variables, node => _circuit.ToFormula(Literal.Positive(node)).Variable), parity.IsOdd);
}
