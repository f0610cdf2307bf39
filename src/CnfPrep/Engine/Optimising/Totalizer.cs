using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// Counts true literals in a tree of unary numbers (Bailleux and Boufkhad, 2003), which grows only as far as it is
/// asked to count (Martins, Joshi, Manquinho and Lynce, 2014). An output is forced true by its inputs and never false,
/// which is all that a cost needs.
/// </summary>
internal sealed class Totalizer
{
    private readonly IncrementalSolver _solver;
    private readonly Totalizer? _left;
    private readonly Totalizer? _right;
    private readonly List<Literal> _outputs = [];

    public Totalizer(IncrementalSolver solver, ReadOnlySpan<Literal> inputs)
    {
        _solver = solver;
        Size = inputs.Length;
        if (inputs is [var only])
        {
            _outputs.Add(only);
            return;
        }

        _left = new Totalizer(solver, inputs[..(Size / 2)]);
        _right = new Totalizer(solver, inputs[(Size / 2)..]);
    }

    public int Size { get; }

    /// <summary>A literal that is true if so many inputs are, from 1 to the size.</summary>
    public Literal AtLeast(int count)
    {
        while (_outputs.Count < count)
            _outputs.Add(Define(_outputs.Count + 1));
        return _outputs[count - 1];
    }

    private Literal Define(int count)
    {
        var output = _solver.NewFrozenHelper();
        for (var left = Math.Max(0, count - _right!.Size); left <= Math.Min(count, _left!.Size); left++)
        {
            if (left == 0 || left == count)
                _solver.AddClause([~(left == 0 ? _right : _left).AtLeast(count), output]);
            else
                _solver.AddClause([~_left.AtLeast(left), ~_right.AtLeast(count - left), output]);
        }

        return output;
    }
}
