using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Reads off what became of each variable. The original implies every clause on the stack, so a variable is fixed
/// where one of them has no other literal left, and equal to another where two binary ones say so.
/// </summary>
internal sealed class FateAnalysis
{
    private readonly Reduction _reduction;
    private readonly bool[] _isFixed;
    private readonly bool[] _isKept;
    private readonly Literal[] _equals;
    private readonly HashSet<(Literal, Literal)> _binaries = [];

    public FateAnalysis(Reduction reduction)
    {
        _reduction = reduction;
        var count = reduction.Variables.Count;
        _isFixed = new bool[2 * count];
        _isKept = new bool[count];
        _equals = new Literal[count];
        Array.Fill(_equals, Literal.None);

        reduction.ForEachClause(clause =>
        {
            foreach (var literal in clause)
                _isKept[literal.Variable] = true;

            // Of two equal frozen variables, the higher is described by the lower.
            Read(clause is [var lower, var higher] ? [higher, lower] : clause);
        });

        // Newest first, since a record speaks of variables that outlived it.
        for (var index = reduction.Stack.Count - 1; index >= 0; index--)
            Read(reduction.Stack[index].Clause);
    }

    public VariableFate Of(int number)
    {
        var variables = _reduction.Variables;
        var literal = variables.Contains(number) ? variables.ToLiteral(number) : Literal.None;
        if (literal.IsNone)
            return new VariableFate(_reduction.Frozen.Contains(number) ? Fate.Kept : Fate.Eliminated);
        if (_isFixed[literal.Code] || _isFixed[(~literal).Code])
            return new VariableFate(_isFixed[literal.Code] ? Fate.FixedOn : Fate.FixedOff);
        if (_equals[literal.Variable] is { IsNone: false } equal && IsKnownToUser(equal.Variable))
            return new VariableFate(Fate.Equal, variables.ToDimacs(equal));
        return new VariableFate(
            _isKept[literal.Variable] || _reduction.Frozen.Contains(number) ? Fate.Kept : Fate.Eliminated);
    }

    private bool IsKnownToUser(int variable) => _reduction.Names.AreFeatures
        ? _reduction.Names.NameOf(_reduction.Variables.NumberOf(variable)) is not null
        : !_reduction.Variables.IsHelper(variable);

    private void Read(ReadOnlySpan<Literal> clause)
    {
        var open = Literal.None;
        var openCount = 0;
        foreach (var literal in clause)
        {
            if (!_isFixed[(~literal).Code])
            {
                open = literal;
                openCount++;
            }
        }

        if (openCount == 1)
            _isFixed[open.Code] = true;
        if (clause is [var first, var second]
            && _binaries.Add((first, second))
            && _binaries.Contains((~first, ~second))
            && _equals[first.Variable].IsNone)
        {
            _equals[first.Variable] = second.NegatedIf(!first.IsNegative);
        }
    }
}
