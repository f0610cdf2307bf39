using CnfPrep.Formulas;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Formats;

/// <summary>
/// Reads a proof as DRAT's additions and deletions, whatever its format. The hints of LRAT and FRAT are dropped, and so
/// are FRAT's claims about the formula: the checker finds its own reasons, and so trusts none.
/// </summary>
internal sealed class ProofReader
{
    private readonly ProofTokens _tokens;
    private readonly NumberedClauses? _numbered;
    private readonly FlatList<int> _literals = new();
    private bool _isInDeletions;

    private ProofReader(ProofTokens tokens, ClauseList formula, string? name)
    {
        if (tokens.Format == ProofFormat.VeriPb)
        {
            throw new CnfException(
                ProofCodes.OtherFormat, "This proof is in VeriPB. Have the solver write DRAT, LRAT or FRAT.", name);
        }

        _tokens = tokens;
        _numbered = tokens.Format == ProofFormat.Lrat ? new NumberedClauses(formula) : null;
    }

    /// <summary>Whether a lemma's first literal opens a witness where it recurs. If not, it is only repeated.</summary>
    public bool HasWitnesses { get; set; } = true;

    public bool IsDeletion { get; private set; }

    /// <summary>
    /// The step's numbers without the closing 0. In DPR a witness follows the clause, from where its first literal
    /// recurs.
    /// </summary>
    public Span<int> Literals => _literals.Span;

    /// <summary>The step's numbers up to its witness.</summary>
    public Span<int> Clause
    {
        get
        {
            var witnessStart = HasWitnesses && !Literals.IsEmpty ? Literals[1..].IndexOf(Literals[0]) + 1 : 0;
            return witnessStart > 0 ? Literals[..witnessStart] : Literals;
        }
    }

    /// <summary>The current step's number in the file, from 1. Deletions count.</summary>
    public long Step => _tokens.Step;

    /// <summary>The line on which the current step starts, or 0 in a binary proof.</summary>
    public long Line => _tokens.Line;

    /// <summary>
    /// Lends a reader of the stream to a function. The stream stays open. LRAT names the formula's clauses by position.
    /// </summary>
    public static T Read<T>(
        Stream stream, string? name, ClauseList formula,
        Func<ProofReader, T> consume, CancellationToken cancellation) =>
        Input.Read(
            stream, name, input => consume(
                new ProofReader(new ProofTokens(input, name, formula.Count, cancellation), formula, name)));

    public bool MoveNext()
    {
        while (_isInDeletions || _tokens.TryBeginStep())
        {
            _literals.Clear();
            var hasClause = _tokens.Format switch
            {
                ProofFormat.Lrat => _isInDeletions ? ReadLratDeletion() : ReadLrat(),
                ProofFormat.Frat => ReadFrat(),
                _ => ReadDrat(),
            };
            if (hasClause)
                return true;
        }

        return false;
    }

    private bool ReadDrat()
    {
        ReadKind();
        ReadLiterals();
        return true;
    }

    // In text the step's number comes before the 'd', and in binary a deletion has none.
    private bool ReadLrat()
    {
        var number = _tokens.IsBinary ? 0 : _tokens.TakeNumber();
        ReadKind();
        _isInDeletions = IsDeletion;
        if (IsDeletion)
            return false;

        if (_tokens.IsBinary)
            number = _tokens.TakeClauseNumber();
        ReadLiterals();
        SkipList();
        _numbered!.Add(number, Clause);
        return true;
    }

    private bool ReadLratDeletion()
    {
        var number = _tokens.TakeNumber();
        _isInDeletions = number != 0;
        if (!_isInDeletions || !_numbered!.TryRemove(number, out var clause))
            return false;
        _literals.AddRange(clause);
        return true;
    }

    private bool ReadFrat()
    {
        IsDeletion = _tokens.TryTake('d');
        if (IsDeletion || _tokens.TryTake('a'))
        {
            _tokens.SkipNumber();
            ReadLiterals();
            return true;
        }

        // An original, a clause that is left at the end, hints, new numbers, and a note of missing hints.
        if (!(_tokens.TryTake('o') || _tokens.TryTake('f') || _tokens.TryTake('l')
            || _tokens.TryTake('r') || _tokens.TryTake('t')))
        {
            throw _tokens.WrongLetter("one of FRAT's letters for clauses");
        }
        SkipList();
        return false;
    }

    private void ReadKind()
    {
        IsDeletion = _tokens.TryTake('d');
        if (!IsDeletion && _tokens.IsBinary && !_tokens.TryTake('a'))
            throw _tokens.WrongLetter("'a' or 'd'");
    }

    private void ReadLiterals()
    {
        for (var literal = _tokens.TakeNumber(); literal != 0; literal = _tokens.TakeNumber())
        {
            if (Math.Abs(literal) > Limits.MaxVariable || _literals.Count == Limits.MaxClauseLength)
                throw PastLimit();
            _literals.Add((int)literal);
        }
    }

    private void SkipList()
    {
        while (_tokens.SkipNumber())
        {
        }
    }

    private CnfException PastLimit() => _tokens.Error(
        ProofCodes.PastLimit,
        $"Step {Step} is past a limit: variables go up to {Limits.MaxVariable:N0},",
        Invariant($"and a step's literals to {Limits.MaxClauseLength:N0}."));
}
