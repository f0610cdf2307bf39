using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// A CSV file in which one column names features, and whose other columns are attributes. Its separator and its header
/// are told by where the features' names stand, so it is read only once those are known.
/// </summary>
internal sealed class AttributeTable(string text, ModelFile file, CancellationToken cancellation)
{
    private const int MaxNamesShown = 10;

    public static AttributeTable Read(Stream stream, string? name, CancellationToken cancellation) =>
        Input.Read(stream, name, input =>
        {
            input.DecodeText();
            var file = new ModelFile(name, RuleText.FileName(name));
            if (input.Content.Peek(4) is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, ..])
                throw new Place(file, 1, 1).Error(ModelCodes.BadTable, $"This is a workbook. Save its sheet as CSV.");
            return new AttributeTable(ModelText.Read(input.Content, name, cancellation), file, cancellation);
        });

    /// <summary>
    /// The same names, whose features have this table's attributes too. No rule may rest on what changes.
    /// </summary>
    public NameTable AppliedTo(NameTable names)
    {
        var tree = names.Features;
        var declared = tree.Nodes.Where(node => node.Copy == 0).Select(node => (NameOf(node), node.Attributes));
        var given = For(declared);
        return names.With(tree.With(node =>
        {
            var attributes = node.Copy == 0 ? given.GetValueOrDefault(NameOf(node), []) : [];
            var changed = attributes.FirstOrDefault(attribute => tree.TranslatedAttributes.Contains(attribute.Name)
                && node.Attributes.Named(attribute.Name)?.Text != attribute.Text);
            return changed is null
                ? node with { Attributes = node.Attributes.With(attributes) }
                : throw changed.Place.Error(
                    ModelCodes.BadTable,
                    $"'{changed.Name}' of '{node.Name}' cannot change here, since the rules were translated with it.",
                    "Give the table with the model itself.");
        }));

        static string NameOf(FeatureNode node) => node.DeclaredName ?? node.Name;
    }

    /// <summary>The attributes that it gives some of these features, by their names.</summary>
    public Dictionary<string, FeatureAttribute[]> For(
        IEnumerable<(string Name, FeatureAttribute[] Attributes)> features)
    {
        var known = features.ToList();
        var names = known.Select(feature => feature.Name).ToHashSet(StringComparer.Ordinal);
        var (separator, rows) = CsvRows.SeparatorsOf(text)
            .Select(candidate => (candidate, NamesFirst(CsvRows.Read(text, candidate, file, cancellation), names)))
            .MaxBy(table => table.Item2.Count(row => row.Cells.Length > 1 && names.Contains(row.Cells[0])));
        var header = HeaderOf(rows, names);
        rows = [.. rows.SkipWhile(row => row != header).Where(row => !row.Cells.SequenceEqual(header.Cells))];
        RequireFitting(rows, header, names);

        FeatureAttribute[] own = [.. known.SelectMany(feature => feature.Attributes).DistinctBy(given => given.Name)];
        var columns = new List<(List<CsvRow> Rows, TableColumn Column)>();
        foreach (var (index, heading) in header.Cells.Index().Skip(1).Where(column => column.Item != ""))
        {
            var filled = rows.FindAll(row => index < row.Cells.Length && row.Cells[index] != "");
            var column = new TableColumn(heading, filled.Select(row => (PlaceOf(row), row.Cells[index])), own);
            if (columns.Exists(earlier => earlier.Column.Name == column.Name))
                throw Fault(header, $"Two columns are called '{column.Name}'. Rename or remove one.");
            columns.Add((filled, column));
        }

        var usualMark = columns.SelectMany(entry => entry.Column.Marks).Distinct().ToList() is [var only]
            ? only
            : (char?)null;
        return columns.SelectMany(entry => entry.Rows.Zip(entry.Column.Attributes(usualMark, separator)))
            .GroupBy(cell => cell.First.Cells[0], cell => cell.Second)
            .ToDictionary(feature => feature.Key, feature => Agreed(feature.Key, feature));
    }

    private static FeatureAttribute[] Agreed(string feature, IEnumerable<FeatureAttribute> attributes)
    {
        var first = new OrderedDictionary<string, FeatureAttribute>();
        foreach (var attribute in attributes)
        {
            first.TryAdd(attribute.Name, attribute);
            var earlier = first[attribute.Name];
            if (earlier.Text != attribute.Text)
            {
                throw attribute.Place.Error(
                    ModelCodes.BadTable,
                    $"'{feature}' has another '{attribute.Name}' on line {earlier.Line}. Keep one.");
            }
        }

        return [.. first.Values];
    }

    /// <summary>The same rows, each starting with the leftmost column that names any feature.</summary>
    private static List<CsvRow> NamesFirst(List<CsvRow> rows, HashSet<string> names)
    {
        var columns = rows.Select(row => Array.FindIndex(row.Cells, names.Contains));
        var column = columns.Where(found => found >= 0).DefaultIfEmpty().Min();
        return column == 0 ? rows : rows.ConvertAll(row => row with { Cells = Moved(row.Cells) });

        string[] Moved(string[] cells) =>
            column < cells.Length ? [cells[column], .. cells[..column], .. cells[(column + 1)..]] : ["", .. cells];
    }

    private static bool IsNameHeading(string cell) =>
        cell == "" || cell.StartsWith("feature", StringComparison.OrdinalIgnoreCase)
        || cell.Equals("name", StringComparison.OrdinalIgnoreCase);

    /// <summary>It has words only and stands above the first feature. A title above it is narrower.</summary>
    private CsvRow HeaderOf(List<CsvRow> rows, HashSet<string> names)
    {
        var header = rows
            .TakeWhile((row, index) => !names.Contains(row.Cells[0]) || (index == 0 && IsNameHeading(row.Cells[0])))
            .Where(row => row.Cells.Length > 1 && row.Cells.Skip(1).All(cell => TableNumber.Of(cell) is null))
            .OrderByDescending(row => row.Cells.Count(cell => cell != "") + (row.Cells[0] == "" ? 1 : 0))
            .ThenByDescending(row => IsNameHeading(row.Cells[0]))
            .FirstOrDefault();
        return header ?? throw Fault(
            rows.FirstOrDefault() ?? new CsvRow(1, []),
            "The table has no header. Above the features, write a row such as 'feature,price'.");
    }

    private void RequireFitting(List<CsvRow> rows, CsvRow header, HashSet<string> names)
    {
        if (rows.Count == 0)
            throw Fault(header, "The table has no row below its header.");
        var unknown = rows.FindAll(row => !names.Contains(row.Cells[0]));
        if (unknown is [var first, ..])
        {
            var name = RuleText.OneLine(first.Cells[0], maxLength: 80);
            var others = unknown.Skip(1).Select(Cited);
            var more = unknown.Count > 1 ? $" Nor is any called {Prose.Listed([.. others], MaxNamesShown)}." : "";
            var suggestion = NearestWords.Suggestion(name, names.Order(StringComparer.Ordinal));
            throw PlaceOf(first).Error(ModelCodes.UnknownName, $"No feature is called '{name}'.{suggestion}{more}");
        }

        if (rows.Find(HasCellWithoutHeading) is { } wide)
        {
            throw Fault(
                wide, "A cell of this row has no heading. Put a number or a name that holds the separator in quotes.");
        }

        static string Cited(CsvRow row) =>
            FormattableString.Invariant($"'{RuleText.OneLine(row.Cells[0], maxLength: 80)}' on line {row.Line}");

        bool HasCellWithoutHeading(CsvRow row) =>
            row.Cells.Index()
                .Skip(1)
                .Any(cell => cell.Item != "" && header.Cells.ElementAtOrDefault(cell.Index) is null or "");
    }

    private Place PlaceOf(CsvRow row) => new(file, row.Line, 1);

    private CnfException Fault(CsvRow row, string message) => PlaceOf(row).Error(ModelCodes.BadTable, $"{message}");
}
