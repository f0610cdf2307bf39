using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// The clauses that a number's value can reach. With the rest of a product held as it is, they tell which other values
/// would do as well. The highest bits are set first, and the helpers' definitions are propagated. If that satisfies
/// every rule, it does so for any lower bits, since definitions constrain nothing. So a whole block of values passes at
/// once.
/// </summary>
internal sealed class NumberCone
{
    // Where lower bits matter almost to the end, as under a product, the solver is asked again instead.
    private const int BlocksPerBit = 12;

    private readonly VariableMap _variables = new(Limits.MaxVariable);
    private readonly Propagator _definitions = new(new Budget(CancellationToken.None));
    private readonly FixedClauses _rules = new();
    private readonly Literal[] _bits;
    private readonly int[] _held;
    private Literal[] _choices = [];
    private int _blocksLeft;

    /// <param name="clauses">The rulebook's, with DIMACS number n as variable n - 1.</param>
    /// <param name="helpers">Those of the rulebook, if it has any.</param>
    /// <param name="bits">The number's.</param>
    public NumberCone(FixedClauses clauses, HelperTable? helpers, int[] bits)
    {
        _bits = Array.ConvertAll(bits, _variables.Include);
        var reached = new SortedSet<int>();
        for (var next = 0; next < _variables.Count; next++)
        {
            var number = _variables.NumberOf(next);
            if (next >= bits.Length && helpers?.IsHelper(number) != true)
                continue;
            var literal = Literal.OfDimacs(number);
            foreach (var clause in (int[])[.. clauses.Holding(literal), .. clauses.Holding(~literal)])
            {
                if (reached.Add(clause))
                    _ = Local(clauses[clause]);
            }
        }

        _held =
        [
            .. Enumerable.Range(bits.Length, _variables.Count - bits.Length)
                .Select(_variables.NumberOf)
                .Where(number => helpers?.IsHelper(number) != true),
        ];
        _definitions.GrowTo(_variables.Count);
        foreach (var clause in reached)
        {
            var literals = Local(clauses[clause]);
            if (helpers?.IsDefinition(clause) != true)
                _rules.Add(literals);
            else if (literals.Length > 1)
                _definitions.Attach(literals, ClauseTag.Given);
        }
    }

    /// <summary>Adds indexes that the number could have in a model, with nothing else changed but helpers.</summary>
    /// <param name="model">A product of the choices.</param>
    /// <param name="index">The number's index in it.</param>
    /// <param name="choices">They bind like rules, since some may be on the number itself.</param>
    /// <param name="values">Takes the indexes.</param>
    public void AddValuesLike(Model model, long index, int[] choices, IndexSet values)
    {
        _choices = [.. choices.Where(choice => _variables.Contains(Math.Abs(choice))).Select(_variables.ToLiteral)];
        values.Add(index, index);
        _definitions.Backtrack(0);
        _definitions.OpenLevel();
        foreach (var number in _held)
        {
            // A helper of the engine's is in no model, and a rule that has one is left to its other literals.
            if (number <= model.VariableCount)
                _definitions.TryAssume(_variables.ToLiteral(model[number] ? number : -number));
        }

        _blocksLeft = BlocksPerBit * _bits.Length;
        Visit(0, _bits.Length, index, values);
    }

    private Literal[] Local(ReadOnlySpan<Literal> clause) =>
        Array.ConvertAll(clause.ToArray(), literal => _variables.Include(literal.Signed(literal.Variable + 1)));

    private void Visit(long first, int openBits, long index, IndexSet values)
    {
        var last = first + (1L << openBits) - 1;
        if (values.HasAll(first, last) || _blocksLeft-- <= 0 || !_definitions.Propagate(default(EveryClause)))
            return;
        var holds = RulesHold();
        if (holds == true)
            values.Add(first, last);
        if (holds is not null || openBits == 0)
            return;

        var level = _definitions.Level;
        var middle = first + (1L << (openBits - 1));
        foreach (var isHigh in (ReadOnlySpan<bool>)[index >= middle, index < middle])
        {
            _definitions.OpenLevel();
            if (_definitions.TryAssume(_bits[openBits - 1].NegatedIf(!isHigh)))
                Visit(isHigh ? middle : first, openBits - 1, index, values);
            _definitions.Backtrack(level);
        }
    }

    /// <summary>Null if that depends on the bits that are still open.</summary>
    private bool? RulesHold()
    {
        if (Array.Exists(_choices, _definitions.IsFalse))
            return false;
        bool? holds = Array.TrueForAll(_choices, _definitions.IsTrue) ? true : null;
        for (var clause = 0; clause < _rules.Count; clause++)
        {
            var best = -1;
            foreach (var literal in _rules[clause])
                best = Math.Max(best, _definitions.Values[literal.Code]);
            if (best < 0)
                return false;
            holds = best == 0 ? null : holds;
        }

        return holds;
    }
}
