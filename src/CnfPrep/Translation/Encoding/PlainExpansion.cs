using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Translation;

/// <summary>
/// Multiplies a disjunction of terms out into clauses over variables, depth first and without recursion.
/// </summary>
internal sealed class PlainExpansion(TermGraph graph, ClauseOutput output)
{
    private const int NoTerms = -1;

    // Linked lists of the terms that a clause still has to take. Branches share their tails.
    private readonly FlatList<(Literal Term, int Next)> _links = new();
    private readonly FlatList<(int Taken, int FirstLink)> _branches = new();
    private readonly FlatList<Literal> _taken = new();
    private readonly FlatList<Literal> _parts = new();

    public void Write(ReadOnlySpan<Literal> clause)
    {
        _links.Clear();
        _branches.Add((0, Prepend(clause, NoTerms)));
        while (_branches.Count > 0)
        {
            var (taken, link) = _branches.Pop();
            _taken.Truncate(taken);
            for (; link != NoTerms && !TermClauses.IsCompound(graph, _links[link].Term); link = _links[link].Next)
                _taken.Add(_links[link].Term);
            if (link == NoTerms)
                output.Add(_taken.Span);
            else
                Branch(_links[link].Term, _links[link].Next);
        }
    }

    private void Branch(Literal term, int tail)
    {
        TermClauses.Fill(graph, term, _parts);
        var first = _branches.Count;
        for (ReadOnlySpan<Literal> rest = _parts.Span; !rest.IsEmpty;)
            _branches.Add((_taken.Count, Prepend(TermClauses.Take(ref rest), tail)));
        _branches.Span[first..].Reverse();
    }

    private int Prepend(ReadOnlySpan<Literal> terms, int list)
    {
        foreach (var term in terms)
        {
            _links.Add((term, list));
            list = _links.Count - 1;
        }

        return list;
    }
}
