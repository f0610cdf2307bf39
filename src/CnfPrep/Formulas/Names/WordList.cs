using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>
/// Words between commas, as options and metadata have them. A name may hold commas itself, so a list is split only once
/// the names are known, and must split in just one way.
/// </summary>
/// <param name="Text">The list as it was written.</param>
/// <param name="IsLikeClause">
/// Whether spaces separate too, where they are not part of a name, and a closing 0 is allowed.
/// </param>
internal sealed record WordList(string Text, bool IsLikeClause = false)
{
    /// <summary>Whether a word that has a reading is, as a list, that one word and nothing else.</summary>
    public static bool IsOneWord(string word, VariableWords words)
    {
        if (word != NameQuoting.Trim(word))
            return false;
        return !word.Contains(',', StringComparison.Ordinal) || new Splittings(word, words, isSigned: true).Count == 1;
    }

    public static Assumption[] Assumptions(IEnumerable<WordList> lists, VariableWords words) =>
        words.AssumptionsOf(lists.SelectMany(list => list.Split(words, isSigned: true)));

    public static Givens GivensOf(IEnumerable<WordList> lists, VariableWords words) =>
        Givens.Of(Assumptions(lists, words));

    public static int[] Literals(IEnumerable<WordList> lists, VariableWords words) =>
        GivensOf(lists, words) is { HasLimits: false } givens
            ? givens.Literals
            : throw new CnfException(NameCodes.WrongKindOfValue, "A bound on a total is no literal. Leave it out.");

    /// <summary>The variables that some lists name, each once; or null if there is no list.</summary>
    public static int[]? Variables(IReadOnlyList<WordList> lists, VariableWords words) => lists.Count == 0
        ? null
        : [.. new VariableSet(words.VariablesOfAll(lists.SelectMany(list => list.Split(words, false)))).Variables];

    public List<string> Split(VariableWords words, bool isSigned)
    {
        var splittings = new Splittings(Text, words, isSigned);
        if (splittings.Count > 1)
            throw splittings.Ambiguity();
        var parts = splittings.Count == 1 ? splittings.Only() : NameQuoting.Split(Text, character => character == ',');
        if (!IsLikeClause)
            return parts;

        parts = [.. parts.SelectMany(part =>
            words.HasReading(part, isSigned) ? [part] : NameQuoting.Split(part, character => character <= ' '))];
        return parts is [.. var rest, "0"] && !words.HasReading("0", isSigned) ? rest : parts;
    }

    /// <summary>The ways to cut a text at commas so that every part means something, counted up to two.</summary>
    private sealed class Splittings
    {
        private readonly string[] _pieces;
        private readonly VariableWords _words;
        private readonly bool _isSigned;

        // For the text from each piece on: the number of ways, and where the longest first word of one of them ends.
        private readonly int[] _ways;
        private readonly int[] _ends;

        public Splittings(string text, VariableWords words, bool isSigned)
        {
            _pieces = text.Split(',');
            _words = words;
            _isSigned = isSigned;
            _ways = new int[_pieces.Length + 1];
            _ends = new int[_pieces.Length];
            _ways[^1] = 1;
            for (var start = _pieces.Length - 1; start >= 0; start--)
            {
                for (var end = start + 1; end <= Math.Min(_pieces.Length, start + 1 + words.Names.MostCommas); end++)
                {
                    if (_ways[end] == 0 || !MeansSomething(start, end))
                        continue;
                    _ways[start] = Math.Min(2, _ways[start] + _ways[end]);
                    _ends[start] = end;
                }
            }
        }

        public int Count => _ways[0];

        public List<string> Only() =>
            [.. Starts().Select(start => Word(start, _ends[start])).Where(word => word.Length > 0)];

        public CnfException Ambiguity()
        {
            var start = Starts().First(start => _ends[start] > start + 1);
            var name = Word(start, _ends[start]);
            var parts = NameQuoting.Split(name, character => character == ',').Select(
                part => _words.Explicit(part, _isSigned));
            return new CnfException(
                NameCodes.SeveralReadings,
                $"'{name}' is a name, and its comma can also separate. "
                + $"For the name, write {_words.Explicit(name, _isSigned)}. "
                    + $"For the list, write {string.Join(',', parts)}.");
        }

        private IEnumerable<int> Starts()
        {
            for (var start = 0; start < _pieces.Length; start = _ends[start])
                yield return start;
        }

        private string Word(int start, int end) => NameQuoting.Trim(string.Join(',', _pieces, start, end - start));

        private bool MeansSomething(int start, int end)
        {
            var word = Word(start, end);

            // Half of a quoted name is no pattern, though it may hold a star.
            var isLoosePiece = end == start + 1
                && (word.Length == 0 || (NamePattern.IsPattern(word) && !word.Contains('"', StringComparison.Ordinal)));
            return isLoosePiece
                || _words.HasReading(word, _isSigned)
                || (_isSigned && end == start + 1 && _words.IsAssumption(word));
        }
    }
}
