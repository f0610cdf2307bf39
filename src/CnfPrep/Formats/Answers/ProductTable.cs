using System.Globalization;
using System.Text;
using System.Text.Json;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

internal enum TableFormat
{
    /// <summary>A row for each product, and a column for each feature.</summary>
    Csv,

    /// <summary>An array of objects, each from the features' names to their values.</summary>
    Json,

    /// <summary>A line of literals for each product.</summary>
    Dimacs,
}

/// <summary>Writes many products of one formula.</summary>
internal static class ProductTable
{
    /// <summary>The features; or in a formula without names, all of the user's variables by their numbers.</summary>
    public static FeatureNode[] ColumnsOf(NameTable names, int userVariables) => names.FeatureVariables.Any()
        ? [.. names.Features.Nodes.DistinctBy(node => node.Name)]
        : [.. Enumerable.Range(1, userVariables)
            .Select(variable => new FeatureNode(variable.ToString(CultureInfo.InvariantCulture), variable, default))];

    public static FeatureNode[] ColumnsOf(CnfDocument formula) => ColumnsOf(formula.Names, formula.UserVariables);

    public static void Write(Stream stream, TableFormat format, IEnumerable<Model> products, CnfDocument formula)
    {
        var columns = ColumnsOf(formula);
        if (format == TableFormat.Json)
        {
            WriteJson(stream, products, columns);
            return;
        }

        var output = new ByteWriter(stream);
        int[] listed = formula.Names.AreFeatures
            ? [.. formula.Names.ProductVariables.Order()]
            : [.. Enumerable.Range(1, formula.UserVariables)];
        if (format == TableFormat.Csv)
            output.Write(string.Join(',', columns.Select(column => Cell(column.Name))) + "\n");
        foreach (var product in products)
        {
            if (format == TableFormat.Csv)
                WriteRow(output, product, columns);
            else
                output.WriteNumbers([.. listed.Select(variable => product[variable] ? variable : -variable), 0]);
        }

        output.Flush();
    }

    public static void WriteObject(Utf8JsonWriter json, Model product, FeatureNode[] columns)
    {
        json.WriteStartObject();
        foreach (var column in columns)
        {
            if (column.Code is null)
                json.WriteBoolean(column.Name, product[column.Variable]);
            else
                json.WriteValue(column.Name, product.ValueOf(column));
        }

        json.WriteEndObject();
    }

    private static void WriteJson(Stream stream, IEnumerable<Model> products, FeatureNode[] columns)
    {
        using var json = JsonOutput.Open(stream);
        json.WriteStartArray();
        foreach (var product in products)
        {
            WriteObject(json, product, columns);
            json.Flush();
        }

        json.WriteEndArray();
        json.EndLine(stream);
    }

    private static void WriteRow(ByteWriter output, Model product, FeatureNode[] columns)
    {
        for (var index = 0; index < columns.Length; index++)
        {
            if (index > 0)
                output.Write((byte)',');
            if (columns[index].Code is null)
                output.Write(product[columns[index].Variable] ? "true"u8 : "false"u8);
            else if (product.ValueOf(columns[index]) is { } value)
                output.Write(value is string text ? Cell(text) : Choice.WordFor(value));
        }

        output.Write((byte)'\n');
    }

    /// <summary>An apostrophe keeps a spreadsheet from taking a text for a formula.</summary>
    private static string Cell(string text)
    {
        var inert = text.TrimStart() is ['=' or '+' or '-' or '@' or '\'', ..] ? "'" + text : text;
        return inert.Length > 0 && !inert.Any(",;\"\t\r\n ".Contains)
            ? inert
            : new StringBuilder(inert).Replace("\"", "\"\"").Insert(0, '"').Append('"').ToString();
    }
}
