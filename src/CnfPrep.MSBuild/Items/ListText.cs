namespace CnfPrep.MSBuild.Items;

/// <summary>Splits list metadata at semicolons. Commas and the meaning of quotes are left to the tool.</summary>
internal static class ListText
{
    /// <summary>
    /// The parts between the semicolons that are neither escaped nor inside a quoted name. Quotes stay in the text.
    /// </summary>
    public static IEnumerable<string> Split(string escapedText)
    {
        var parts = new List<string>();
        var isOpen = false;
        foreach (var piece in escapedText.Split(';').Select(Uri.UnescapeDataString))
        {
            if (isOpen)
                parts[parts.Count - 1] += ";" + piece;
            else
                parts.Add(piece);
            isOpen = EndsInsideQuotes(piece, isOpen);
        }

        return parts.Select(part => part.Trim()).Where(part => part.Length > 0);
    }

    private static bool EndsInsideQuotes(string piece, bool isOpen)
    {
        var entryStart = 0;
        for (var i = 0; i < piece.Length; i++)
        {
            if (piece[i] == ',' && !isOpen)
                entryStart = i + 1;
            else if (piece[i] != '"')
                continue;
            else if (!isOpen)
                isOpen = piece.Substring(entryStart, i - entryStart).TrimStart() is "" or "-";
            else if (i + 1 < piece.Length && piece[i + 1] == '"')
                i++;
            else
                isOpen = false;
        }

        return isOpen;
    }
}
