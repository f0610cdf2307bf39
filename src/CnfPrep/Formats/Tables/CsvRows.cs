using CnfPrep.Formulas;
using nietras.SeparatedValues;

namespace CnfPrep.Formats;

/// <summary>A row of a table, with its cells trimmed and the empty ones at its end left off.</summary>
internal sealed record CsvRow(int Line, string[] Cells);

/// <summary>Cuts a table's text into rows and cells.</summary>
internal static class CsvRows
{
    public const int MaxColumns = 10_000;

    private const string Separators = ",;\t|";

    /// <summary>The one that Excel's line <c>sep=;</c> names, or else those that stand in the text.</summary>
    public static IEnumerable<char> SeparatorsOf(string text) =>
        text.AsSpan().TrimStart('"') is ['s', 'e', 'p', '=', var named, ..] && (Separators + ": ").Contains(named)
            ? [named]
            : Separators.Where(text.Contains).DefaultIfEmpty(',');

    /// <summary>The rows that are not empty.</summary>
    public static List<CsvRow> Read(string text, char separator, ModelFile file, CancellationToken cancellation)
    {
        var rows = new List<CsvRow>();
        var options = new SepReaderOptions(Sep.New(separator))
        {
            HasHeader = false,
            Unescape = true,
            Trim = SepTrim.Outer,
            DisableColCountCheck = true,
        };

        // The reader's own number for the start of its first row is one too high.
        var line = 1;
        try
        {
            using var reader = options.FromText(text);
            foreach (var row in reader)
            {
                cancellation.ThrowIfCancellationRequested();
                if (row.ColCount > 2 * MaxColumns)
                    throw TooLarge();
                var cells = new string[row.ColCount];
                for (var column = 0; column < cells.Length; column++)
                    cells[column] = row[column].Span.Trim().ToString();
                var width = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
                if (width > MaxColumns)
                    throw TooLarge();
                if (width > 0)
                    rows.Add(new CsvRow(line, cells[..width]));
                line = row.LineNumberToExcl;
            }
        }
        catch (NotSupportedException)
        {
            throw TooLarge();
        }

        return rows;

        CnfException TooLarge() => new Place(file, line, 1).Error(
            ModelCodes.PastLimit,
            $"The row is past the limit of {MaxColumns:N0} columns or 16 million characters.",
            "Check that each quote is closed.");
    }
}
