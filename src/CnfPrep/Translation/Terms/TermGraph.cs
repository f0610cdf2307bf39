using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Translation;

/// <summary>A term that adds its weight to a sum when it holds.</summary>
internal readonly record struct Addend(BigInteger Weight, Literal Term);

internal enum TermKind
{
    Constant,
    Variable,

    /// <summary>
    /// Its one operand, which is the encoding of a large sum. It is never taken apart, so the sum has a helper of its
    /// own.
    /// </summary>
    Sum,

    /// <summary>Of two or more operands. A disjunction is a negated one.</summary>
    And,

    Xor,

    /// <summary>If the first operand then the second, else the third.</summary>
    Choice,

    /// <summary>A choice whose third operand implies the second, as in a counter. It takes shorter clauses.</summary>
    Step,
}

/// <summary>
/// The one expression tree. A term is a <see cref="Literal"/> whose variable is a node. Each node exists once and is
/// younger than its operands, so equal subterms are shared and no walk needs recursion.
/// </summary>
internal sealed class TermGraph
{
    private readonly FlatList<Node> _nodes = new();
    private readonly FlatList<Literal> _operands = new();
    private readonly FlatList<Literal> _conjuncts = new();

    // Node 0 is the constant, so 0 marks a free place in both. Most nodes are the first over their youngest operand,
    // and are found right there, without the cache miss that the table costs.
    private readonly FlatList<int> _firstUsers = new();
    private readonly Dictionary<int, (Addend[] Addends, long Bound)> _sums = [];
    private int[] _slots = new int[16];
    private int _slotsUsed;

    public TermGraph() => _nodes.Add(new Node(TermKind.Constant, 0, 0));

    public static Literal True => new(0);

    public static Literal False => new(1);

    public int NodeCount => _nodes.Count;

    public int VariableCount { get; private set; }

    /// <summary>For a term, the index of a group of which the rules let at most one member hold.</summary>
    public Dictionary<Literal, int> ExclusiveGroups { get; } = [];

    public static Literal Constant(bool value) => value ? True : False;

    public static bool IsConstant(Literal term) => term.Variable == 0;

    public TermKind KindOf(Literal term) => _nodes[term.Variable].Kind;

    public ReadOnlySpan<Literal> OperandsOf(Literal term) => OperandsOf(_nodes[term.Variable]);

    /// <summary>The DIMACS number of a variable's node.</summary>
    public int NumberOf(Literal variable) => _nodes[variable.Variable].Start;

    /// <summary>Refuses at once what would only reach the limit after filling the memory.</summary>
    public static void RequireRoomFor(long terms)
    {
        if (terms > ModelLimits.MaxTerms)
            throw PastLimit();
    }

    public Literal NewVariable() => Append(new Node(TermKind.Variable, ++VariableCount, 0));

    /// <summary>A variable that will be replaced before any clause is written, and so has no number.</summary>
    public Literal NewPlaceholder() => Append(new Node(TermKind.Variable, 0, 0));

    /// <summary>The encoding of "the addends reach the bound", with the sum itself kept beside it.</summary>
    public Literal KeepSum(Literal encoding, Addend[] addends, long bound)
    {
        if (KindOf(encoding) <= TermKind.Sum)
            return encoding;
        var sum = Find(TermKind.Sum, [encoding]);
        _sums.TryAdd(sum.Variable, (addends, bound));
        return sum;
    }

    public (Addend[] Addends, long Bound) SumOf(Literal sum) => _sums[sum.Variable];

    public Literal And(params ReadOnlySpan<Literal> terms) => Conjunction(terms, negated: false);

    public Literal Or(params ReadOnlySpan<Literal> terms) => ~Conjunction(terms, negated: true);

    public Literal Implies(Literal premise, Literal conclusion) => Or(~premise, conclusion);

    public Literal Iff(Literal first, Literal second) => ~Xor(first, second);

    public Literal Xor(Literal first, Literal second)
    {
        var isNegated = first.IsNegative != second.IsNegative;
        var low = Literal.Positive(Math.Min(first.Variable, second.Variable));
        var high = Literal.Positive(Math.Max(first.Variable, second.Variable));
        var term = low == high ? False : low == True ? ~high : Find(TermKind.Xor, [low, high]);
        return term.NegatedIf(isNegated);
    }

    public Literal Choice(Literal condition, Literal then, Literal otherwise)
    {
        if (condition.IsNegative)
            return Choice(~condition, otherwise, then);
        if (condition == True || then == otherwise)
            return then;
        if (then == ~otherwise)
            return Iff(condition, then);
        if (IsConstant(then))
            return then == True ? Or(condition, otherwise) : And(~condition, otherwise);
        if (IsConstant(otherwise))
            return otherwise == True ? Or(~condition, then) : And(condition, then);
        return then.IsNegative
            ? ~Choice(condition, ~then, ~otherwise)
            : Find(TermKind.Choice, [condition, then, otherwise]);
    }

    /// <summary>
    /// A <see cref="Choice"/> for which the caller knows that <paramref name="otherwise"/> implies
    /// <paramref name="then"/>.
    /// </summary>
    public Literal Step(Literal condition, Literal then, Literal otherwise) =>
        IsConstant(condition) || IsConstant(then) || IsConstant(otherwise) || then.Variable == otherwise.Variable
            ? Choice(condition, then, otherwise)
            : Find(TermKind.Step, [condition, then, otherwise]);

    private static CnfException PastLimit() => new(
        ModelCodes.PastLimit,
        Invariant($"The rules need more than the limit of {ModelLimits.MaxTerms:N0} terms. ")
        + "Split the largest group, count or sum.");

    private static int HashOf(TermKind kind, ReadOnlySpan<Literal> operands)
    {
        var hash = (ulong)kind;
        foreach (var operand in operands)
            hash = (hash + (uint)operand.Code) * 0x9E37_79B9_7F4A_7C15;
        return (int)(hash >> 33);
    }

    private ReadOnlySpan<Literal> OperandsOf(Node node) =>
        node.Count == 0 ? [] : _operands.Slice(node.Start, node.Count);

    private Literal Conjunction(ReadOnlySpan<Literal> terms, bool negated)
    {
        _conjuncts.Clear();
        foreach (var term in terms)
        {
            var conjunct = term.NegatedIf(negated);
            if (conjunct == False)
                return False;
            if (conjunct != True)
                _conjuncts.Add(conjunct);
        }

        return SortedLiterals.Normalise(_conjuncts.Span) switch
        {
            < 0 => False,
            0 => True,
            1 => _conjuncts[0],
            var count => Find(TermKind.And, _conjuncts.Slice(0, count)),
        };
    }

    private Literal Find(TermKind kind, ReadOnlySpan<Literal> operands)
    {
        var youngest = 0;
        foreach (var operand in operands)
            youngest = Math.Max(youngest, operand.Code);
        _firstUsers.GrowTo(2 * _nodes.Count);
        ref var place = ref _firstUsers[youngest];
        if (place != 0 && !Is(place, kind, operands))
        {
            if (2 * _slotsUsed >= _slots.Length)
                Rehash();
            place = ref SlotOf(kind, operands);
            _slotsUsed += place == 0 ? 1 : 0;
        }

        if (place == 0)
        {
            place = Append(new Node(kind, _operands.Count, operands.Length)).Variable;
            _operands.AddRange(operands);
        }

        return Literal.Positive(place);
    }

    private bool Is(int node, TermKind kind, ReadOnlySpan<Literal> operands) =>
        _nodes[node].Kind == kind && SortedLiterals.AreEqual(OperandsOf(_nodes[node]), operands);

    private ref int SlotOf(TermKind kind, ReadOnlySpan<Literal> operands)
    {
        for (var position = HashOf(kind, operands); ; position++)
        {
            ref var slot = ref _slots[position & (_slots.Length - 1)];
            if (slot == 0 || Is(slot, kind, operands))
                return ref slot;
        }
    }

    private void Rehash()
    {
        var nodes = Array.FindAll(_slots, node => node != 0);
        _slots = new int[4 * _slots.Length];
        foreach (var node in nodes)
            SlotOf(_nodes[node].Kind, OperandsOf(_nodes[node])) = node;
    }

    private Literal Append(Node node)
    {
        if (_nodes.Count > ModelLimits.MaxTerms || _operands.Count > Limits.MaxLiterals / 4)
            throw PastLimit();

        _nodes.Add(node);
        return Literal.Positive(_nodes.Count - 1);
    }

    private readonly record struct Node(TermKind Kind, int Start, int Count);
}
