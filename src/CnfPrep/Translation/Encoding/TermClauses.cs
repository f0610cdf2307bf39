using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Translation;

/// <summary>
/// The clauses over its operands that a compound term stands for. Every part of the translation reads them here.
/// </summary>
internal static class TermClauses
{
    public static bool IsCompound(TermGraph graph, Literal term) => graph.KindOf(term) > TermKind.Sum;

    public static bool IsConjunction(TermGraph graph, Literal term) =>
        !term.IsNegative && graph.KindOf(term) == TermKind.And;

    /// <summary>Fills a list with the clauses, each followed by <see cref="Literal.None"/>.</summary>
    public static void Fill(TermGraph graph, Literal term, FlatList<Literal> clauses)
    {
        var end = Literal.None;
        var isNegated = term.IsNegative;
        clauses.Clear();
        switch (graph.KindOf(term))
        {
            case TermKind.And when isNegated:
                foreach (var operand in graph.OperandsOf(term))
                    clauses.Add(~operand);
                clauses.Add(end);
                break;
            case TermKind.And:
                foreach (var operand in graph.OperandsOf(term))
                {
                    clauses.Add(operand);
                    clauses.Add(end);
                }

                break;
            case TermKind.Xor:
                var second = Operand(1).NegatedIf(isNegated);
                clauses.AddRange([Operand(0), second, end, ~Operand(0), ~second, end]);
                break;
            case TermKind.Choice:
                clauses.AddRange([~Operand(0), Operand(1).NegatedIf(isNegated), end]);
                clauses.AddRange([Operand(0), Operand(2).NegatedIf(isNegated), end]);
                break;
            case TermKind.Step when isNegated:
                clauses.AddRange([~Operand(0), ~Operand(1), end, ~Operand(2), end]);
                break;
            default:
                clauses.AddRange([Operand(0), Operand(2), end, Operand(1), end]);
                break;
        }

        Literal Operand(int index) => graph.OperandsOf(term)[index];
    }

    /// <summary>Takes the next clause off a list that <see cref="Fill"/> wrote.</summary>
    public static ReadOnlySpan<Literal> Take(scoped ref ReadOnlySpan<Literal> clauses)
    {
        var length = 0;
        while (!clauses[length].IsNone)
            length++;
        var clause = clauses[..length];
        clauses = clauses[(length + 1)..];
        return clause;
    }
}
