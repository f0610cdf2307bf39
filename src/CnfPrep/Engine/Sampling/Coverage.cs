using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Which combinations of literals the rows of a sample cover. Every strength comes down to pairs. A triple is a pair in
/// the table of its lowest literal, and a single literal is a pair with one more that every row has.
/// </summary>
internal sealed class Coverage
{
    private readonly int _strength;
    private readonly int _always;
    private readonly PairTable[] _tables;
    private readonly RowColumns _columns;
    private readonly Budget _budget;
    private ulong[] _among = [];

    /// <param name="strength">From 1 to 3.</param>
    /// <param name="companions">For each literal, those that may stand beside it. It is symmetric.</param>
    /// <param name="budget">Counts the work.</param>
    public Coverage(int strength, ulong[][] companions, Budget budget)
    {
        _strength = strength;
        _always = companions.Length;
        _budget = budget;
        _columns = new RowColumns(LiteralCount + 1);
        _tables = [.. Enumerable.Range(0, strength == 3 ? LiteralCount : 1).Select(_ => new PairTable(_always + 1))];
        for (var table = 0; table < _tables.Length; table++)
        {
            for (var literal = 0; literal <= _always; literal++)
                _tables[table].Want(literal, PartnersOf(literal, table, companions));
        }
    }

    public int LiteralCount => _always;

    /// <summary>Those of a set of literals.</summary>
    public int Words => WordsFor(LiteralCount);

    public long Missing => _tables.Sum(table => table.MissingEnds) / 2;

    public static int WordsFor(int literalCount) => Bits.WordsFor(literalCount + 1);

    public static long BytesFor(int strength, long literalCount) =>
        (strength == 3 ? literalCount : 1) * (literalCount + 1) * (literalCount + 64) / 4;

    /// <summary>A set with no literal of a product yet.</summary>
    public ulong[] EmptyRow()
    {
        var row = new ulong[Words];
        if (_strength == 1)
            Bits.Add(row, _always);
        return row;
    }

    /// <summary>For each literal, the number of missing combinations that it is in.</summary>
    public long[] MissingCounts()
    {
        var counts = new long[LiteralCount];
        foreach (var (lowest, table) in _tables.Index())
        {
            for (var literal = 0; literal < counts.Length; literal++)
                counts[literal] += table.MissingCounts[literal];
            counts[lowest] += _strength == 3 ? table.MissingEnds / 2 : 0;
        }

        return counts;
    }

    /// <summary>The missing combinations of a literal with those of a set.</summary>
    public int Gain(int literal, ulong[] others) => CountWith(literal, others, isSingle: false);

    /// <summary>Those that just one row covers.</summary>
    public int Loss(int literal, ulong[] others) => CountWith(literal, others, isSingle: true);

    /// <summary>A missing combination. If there is one with a given literal in the first table, it is such.</summary>
    public int[] AnyMissing(ref SeededRandom random, int preferred = -1)
    {
        var lowest = random.Below(_tables.Length);
        while (_tables[lowest].MissingEnds == 0)
            lowest = (lowest + 1) % _tables.Length;
        var table = _tables[lowest];
        var literal = preferred >= 0 && table.MissingCounts[preferred] > 0 ? preferred : random.Below(LiteralCount);
        while (table.MissingCounts[literal] == 0)
            literal = (literal + 1) % LiteralCount;

        var partners = Bits.MembersOf(table.MissingWith(literal));
        for (var left = random.Below(table.MissingCounts[literal]); left >= 0; left--)
            partners.MoveNext();
        return Combination(lowest, literal, partners.Current);
    }

    /// <summary>The combinations that only this row covers: one for each of its literals that is in any.</summary>
    public List<int[]> OwnCombinations(ulong[] row, ref SeededRandom random)
    {
        var own = new List<int[]>();
        var partners = new FlatList<int>();
        var common = new ulong[Words];
        foreach (var literal in Bits.MembersOf(row))
        {
            var lowest = _strength == 3 ? random.Below(literal + 1) : 0;
            if (literal == _always || (_strength == 3 && !Bits.Has(row, lowest)))
                continue;
            var single = _tables[lowest].SingleWith(literal);
            for (var word = 0; word < common.Length; word++)
                common[word] = single[word] & row[word];
            partners.Clear();
            foreach (var partner in Bits.MembersOf(common))
                partners.Add(partner);
            if (partners.Count > 0)
                own.Add(Combination(lowest, literal, partners[random.Below(partners.Count)]));
        }

        return own;
    }

    /// <summary>Gives up the combinations that a set of literals makes with all but the last of a given one.</summary>
    public void Exclude(int[] combination, ulong[] lastLiterals) =>
        _tables[_strength == 3 ? combination[0] : 0]
            .Exclude(_strength == 1 ? _always : combination[^2], lastLiterals);

    public void AddRow(int slot, ulong[] row)
    {
        foreach (var literal in Bits.MembersOf(row))
        {
            _columns.Add(literal, slot);
            if (_strength == 3)
                _tables[literal].CoverAll(row);
        }

        if (_strength < 3)
            _tables[0].CoverAll(row);
        _budget.Spend((long)_tables.Length * LiteralCount * Words / 4);
    }

    /// <summary>The set is left as it is.</summary>
    public void RemoveRow(int slot, ulong[] row)
    {
        ulong[] rest = [.. row];
        foreach (var literal in Bits.MembersOf(row))
            Remove(slot, rest, literal);
    }

    /// <summary>Puts a literal into a row's set.</summary>
    public void Add(int slot, ulong[] row, int literal)
    {
        _columns.Add(literal, slot);
        Bits.Add(row, literal);
        if (_strength < 3)
        {
            _tables[0].Cover(literal, row);
            return;
        }

        _tables[literal].CoverAll(row);
        foreach (var lowest in Bits.MembersOf(row))
        {
            if (lowest < literal)
                _tables[lowest].Cover(literal, row);
        }

        _budget.Spend(LiteralCount * Words);
    }

    /// <summary>Takes a literal out of a row's set.</summary>
    public void Remove(int slot, ulong[] row, int literal)
    {
        _columns.Remove(literal, slot);
        Bits.Remove(row, literal);
        if (_strength < 3)
        {
            Recount(0, literal, row, firstPartner: _strength == 1 ? _always : 0);
            return;
        }

        foreach (var other in Bits.MembersOf(row))
        {
            if (other < literal)
                Recount(other, literal, row, firstPartner: other + 1);
            else
                Recount(literal, other, row, firstPartner: other + 1);
        }
    }

    private int[] Combination(int lowest, int literal, int partner) => _strength switch
    {
        1 => [literal],
        2 => [literal, partner],
        _ => [lowest, literal, partner],
    };

    private ulong[] PartnersOf(int literal, int lowest, ulong[][] companions)
    {
        var partners = new ulong[Words];
        if (_strength == 1)
        {
            for (var other = literal == _always ? 0 : _always; other < (literal == _always ? _always : _always + 1);)
                Bits.Add(partners, other++);
        }
        else if (_strength == 2 && literal < _always)
        {
            partners = companions[literal];
        }
        else if (literal < _always && literal > lowest && Bits.Has(companions[lowest], literal))
        {
            for (var word = lowest >> 6; word < partners.Length; word++)
                partners[word] = companions[lowest][word] & companions[literal][word];
            partners[lowest >> 6] &= ulong.MaxValue << lowest;
        }

        return partners;
    }

    private void Recount(int lowest, int literal, ulong[] row, int firstPartner)
    {
        var table = _tables[lowest];
        var among = _columns[literal];
        if (_strength == 3)
        {
            if (_among.Length != among.Length)
                _among = new ulong[among.Length];
            for (var word = 0; word < among.Length; word++)
                _among[word] = among[word] & _columns[lowest][word];
            among = _among;
        }

        foreach (var partner in Bits.MembersOf(row, firstPartner))
        {
            var left = _columns.FewWith(partner, among);
            if (left < 2)
                table.Thin(literal, partner, hasOneLeft: left == 1);
        }

        _budget.Spend(8 + ((LiteralCount - firstPartner) * (2 + (among.Length / 2)) / 2));
    }

    private int CountWith(int literal, ulong[] others, bool isSingle)
    {
        _budget.Spend(4 + others.Length);
        if (_strength < 3)
            return Bits.CountCommon(PairsOf(_tables[0], literal, isSingle), others);

        var ends = 0;
        foreach (var other in Bits.MembersOf(others))
        {
            ends += other < literal
                ? 2 * Bits.CountCommon(PairsOf(_tables[other], literal, isSingle), others)
                : Bits.CountCommon(PairsOf(_tables[literal], other, isSingle), others);
        }

        _budget.Spend(LiteralCount * others.Length / 2);
        return ends / 2;
    }

    private static Span<ulong> PairsOf(PairTable table, int literal, bool isSingle) =>
        isSingle ? table.SingleWith(literal) : table.MissingWith(literal);
}
