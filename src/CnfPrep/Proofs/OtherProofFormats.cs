using System.Text;

namespace CnfPrep.Proofs;

/// <summary>Recognises, from their first bytes, the proofs that are not DRAT. Read as DRAT, LRAT would only seem to be wrong.</summary>
internal static class OtherProofFormats
{
    public static void Refuse(ReadOnlySpan<byte> start, bool isBinary, string? name)
    {
        if ((isBinary ? OfBinary(start) : OfText(start)) is { } format)
            throw new CnfException(ProofCodes.OtherFormat, $"This proof is in {format}. Only DRAT and DPR are read: have the solver write one of those.", name);
    }

    private static string? OfText(ReadOnlySpan<byte> start)
    {
        var text = Encoding.Latin1.GetString(start);
        var lines = text.Split(['\r', '\n']).SkipLast(start.Length < ProofReader.BytesSniffed ? 0 : 1)
            .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words is not ([] or [['c', ..], ..]))
            .ToList();
        if (text.StartsWith('o') || lines is [["o", ..], ..])
            return "FRAT";
        if (text.StartsWith("pseudo-Boolean", StringComparison.Ordinal))
            return "VeriPB";
        return text.Split(' ', 3) is [[>= '1' and <= '9', ..], "d", _] || (lines.Count > 0 && lines.TrueForAll(IsLratStep)) ? "LRAT" : null;
    }

    // A number for the step, and then a deletion, or a clause and its hints.
    private static bool IsLratStep(string[] words) =>
        words is [[>= '1' and <= '9', ..], .., not "0", "0"] && (words[1] == "d" || words.Count(word => word == "0") == 2);

    // In LRAT an addition has a second list, where DRAT has the next step's letter.
    private static string? OfBinary(ReadOnlySpan<byte> start)
    {
        var isDrat = true;
        while (start.Contains((byte)0))
        {
            if (start[0] is not ((byte)'a' or (byte)'d'))
                return null;
            var isAddition = start[0] == 'a';
            start = AfterList(start);
            if (!isAddition || !start.Contains((byte)0))
                continue;
            isDrat &= start[0] is (byte)'a' or (byte)'d';
            start = AfterList(start);
        }

        return isDrat ? null : "binary LRAT";

        static ReadOnlySpan<byte> AfterList(ReadOnlySpan<byte> bytes) => bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[(end + 1)..] : [];
    }
}
