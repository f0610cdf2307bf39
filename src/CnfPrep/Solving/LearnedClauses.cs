using CnfPrep.Clauses;
using CnfPrep.Formulas;

namespace CnfPrep.Solving;

/// <summary>
/// Decides which learned clauses stay. They do while they take part in conflicts, with more patience for low glue;
/// of the rest, the better quarter by glue. A clause's tag holds its glue and its remaining grace.
/// </summary>
internal sealed class LearnedClauses(Propagator propagator, IDerivationLog? proof)
{
    public const int Permanent = 0;

    private const int Doomed = -1;
    private const int GraceBits = 2;
    private const int GraceMask = (1 << GraceBits) - 1;
    private const int BestGlue = 2;
    private const int GoodGlue = 6;

    private readonly WatchedClauses _clauses = propagator.LongClauses;
    private readonly FlatList<long> _unused = new();

    public static int TagFor(int glue) => glue == 0 ? Permanent : (glue << GraceBits) | GraceFor(glue);

    public void NoteUse(int offset)
    {
        ref var tag = ref _clauses.Tag(offset);
        tag = TagFor(tag >> GraceBits);
    }

    /// <summary>Only at level 0, where no reason is looked at again.</summary>
    public void Reduce()
    {
        _unused.Clear();
        for (var offset = 0; offset < _clauses.End; offset = _clauses.Next(offset))
        {
            ref var tag = ref _clauses.Tag(offset);
            if ((tag & GraceMask) > 0)
                tag--;
            else if (tag != Permanent)
                _unused.Add(((long)-tag << 32) | (uint)offset);
        }

        _unused.Span.Sort();
        foreach (var key in _unused.Span[..(_unused.Count - (_unused.Count / 4))])
            _clauses.Tag((int)key) = Doomed;
        Collect();
    }

    private static int GraceFor(int glue) => glue <= BestGlue ? 3 : glue <= GoodGlue ? 2 : 1;

    private void Collect()
    {
        for (var code = 0; code < 2 * propagator.VariableCount; code++)
        {
            var watches = propagator.Watches[new Literal(code)];
            var kept = 0;
            foreach (var watch in watches)
            {
                watches[kept] = watch;
                kept += watch.IsBinary ? 1 : 0;
            }

            propagator.Watches.Truncate(new Literal(code), kept);
        }

        var target = 0;
        for (int offset = 0, next; offset < _clauses.End; offset = next)
        {
            next = _clauses.Next(offset);
            var literals = _clauses[offset];
            if (_clauses.Tag(offset) == Doomed)
            {
                proof?.Delete(literals);
                continue;
            }

            propagator.Attach(literals[0], literals[1], target);
            target = _clauses.MoveDown(offset, target);
        }

        _clauses.Truncate(target);
    }
}
