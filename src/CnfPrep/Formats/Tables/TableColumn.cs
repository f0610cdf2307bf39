using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>
/// One attribute's cells, which are read alike: all as numbers or none, with one decimal mark and one unit.
/// </summary>
internal sealed class TableColumn
{
    private readonly string _name;
    private readonly string? _unit;
    private readonly List<(Place Place, string Text, TableNumber? Number)> _cells;
    private readonly bool _holdsNumbers;

    /// <param name="heading">Such as <c>price</c> or <c>weight (kg)</c>.</param>
    /// <param name="cells">Those that are not empty.</param>
    /// <param name="own">The model's attributes, one of each name.</param>
    public TableColumn(string heading, IEnumerable<(Place Place, string Text)> cells, FeatureAttribute[] own)
    {
        _name = RuleText.OneLine(heading);
        var open = _name is [.., ')' or ']'] && own.Named(_name) is null ? _name.LastIndexOfAny(['(', '[']) : -1;
        if (open > 0)
            (_name, _unit) = (_name[..open].TrimEnd(), _name[(open + 1)..^1].Replace('\u0080', '€'));

        // A heading has a capital where a model has none.
        var known = own.Named(_name)
            ?? Array.Find(own, attribute => attribute.Name.Equals(_name, StringComparison.OrdinalIgnoreCase));
        string[] meaningful = [AttributeList.Label, AttributeList.Description, AttributeList.Default];
        _name = known?.Name
            ?? Array.Find(meaningful, name => name.Equals(_name, StringComparison.OrdinalIgnoreCase))
            ?? _name;
        _unit ??= known?.Unit;

        var isText = _name is AttributeList.Label or AttributeList.Description || known?.Type == AttributeType.Text;
        _cells = [.. cells.Select(cell => (cell.Place, cell.Text, isText ? null : TableNumber.Of(cell.Text)))];
        _holdsNumbers = _name != AttributeList.Default
            && !isText
            && (known?.Type == AttributeType.Number
                || 2 * _cells.Count(cell => cell.Number is not null) >= _cells.Count);
    }

    public string Name => _name;

    /// <summary>The decimal marks that its numbers show.</summary>
    public IEnumerable<char> Marks =>
        _cells.Where(_ => IsNumeric).Select(cell => cell.Number?.DecimalMark).OfType<char>().Distinct();

    private bool IsNumeric => _holdsNumbers || _name == AttributeList.Default;

    /// <param name="usualMark">That of the whole table, for a column that shows none.</param>
    /// <param name="separator">Where it is a comma, a point is a decimal one unless the column shows otherwise.</param>
    public IEnumerable<FeatureAttribute> Attributes(char? usualMark, char separator)
    {
        var mark = Marks.Cast<char?>().FirstOrDefault() ?? usualMark;
        var unit = _cells.Select(cell => cell.Number?.Unit).FirstOrDefault(shown => shown is not null);
        foreach (var (place, text, number) in _cells)
        {
            var shown = RuleText.OneLine(text, maxLength: 40);
            if (number is null && _holdsNumbers)
            {
                throw Fault(
                    place, $"'{shown}' is no number, as '{_name}' needs. Leave the cell empty if there is none.");
            }

            if (number is null || !IsNumeric)
            {
                yield return bool.TryParse(text, out var truth)
                    ? FeatureAttribute.OfTruth(_name, truth, place)
                    : FeatureAttribute.OfText(_name, RuleText.OneLine(text), place);
                continue;
            }

            var isPlainPoint = separator == ',' && !number.Digits.Contains(',', StringComparison.Ordinal);
            if (mark is null && number.IsAmbiguous && !isPlainPoint)
            {
                throw Fault(
                    place,
                    $"'{shown}' can be {number.Read('.')} or {number.Read(',')}. "
                    + "Write thousands with no mark, or decimals with other than three digits.");
            }

            if (number.Unit is not null && number.Unit != unit)
            {
                throw Fault(
                    place, $"'{shown}' is not in '{unit}', as an earlier number of '{_name}' is. Use one unit.");
            }

            var value = number.Read(mark ?? '.')
                ?? throw Fault(
                    place, $"'{shown}' does not have the decimal mark '{mark}', as others do. Use one mark.");
            yield return FeatureAttribute.OfNumber(_name, value, unit ?? _unit, place);
        }
    }

    private static CnfException Fault(Place place, string message) => place.Error(ModelCodes.BadTable, $"{message}");
}
