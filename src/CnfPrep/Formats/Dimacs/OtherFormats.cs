using System.Text;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>Recognises files that are mistaken for DIMACS CNF, so that the error can name them.</summary>
internal static class OtherFormats
{
    /// <summary>The error for the word after a header's <c>p</c>, if that names a known format.</summary>
    public static CnfException? ForHeader(TextCursor text) => Refuse(text, Token(text).ToUpperInvariant() switch
    {
        "INCCNF" => "incremental CNF (iCNF), a series of questions that only 'cnfprep solve' answers",
        "GCNF" => "group CNF (GCNF)",
        "KNF" or "CNF+" => "CNF with cardinality constraints",
        "XNF" or "XOR" => "XNF, whose XOR constraints are read only as 'x' lines under 'p cnf'",
        "DNF" => "disjunctive normal form (DNF)",
        "SAT" or "SATX" or "SATE" or "SATEX" => "the DIMACS SAT expression format",
        "EDGE" or "COL" => "a DIMACS graph",
        _ => null,
    });

    /// <summary>The error for a token that stands in a literal's place, if it marks a known format.</summary>
    public static CnfException? ForToken(TextCursor text) => Refuse(text, Token(text) switch
    {
        "x" or ['x', '-' or (>= '0' and <= '9'), ..] => "an XOR constraint, which only a file headed 'p cnf' may hold",
        "a" => "a quantified formula (QDIMACS) or incremental CNF (iCNF)",
        "e" => "a quantified formula (QDIMACS)",
        "h" => "a hard clause of weighted CNF, which needs a name that ends in .wcnf and no 'p cnf' header",
        "w" => "weighted CNF",
        "d" => "a DRAT proof or dependency QDIMACS",
        "aig" or "aag" => "an AIGER circuit, whose header must be the file's very first bytes",
        "s" or "v" or "SAT" or "UNSAT" => "a solver's answer",
        "*" or "min:" => "pseudo-Boolean constraints (OPB)",
        ".model" => "a BLIF circuit",
        "(set-logic" or "(set-info" or "(set-option" or "(declare-fun" or "(declare-const" => "SMT-LIB",
        ['<', ..] => "XML or HTML",
        "\x89" + "CNFST" => "a stack file, which is already preprocessed",
        ['P', 'K', '\x03', '\x04', ..] => "a zip archive",
        ['7', 'z', '\xBC', '\xAF', ..] => "a 7z archive",
        [']', '\0', '\0', ..] => "an lzma archive",
        "version" when text.Peek(24).StartsWith("version https://git-lfs"u8) => "a Git LFS pointer",
        _ => null,
    });

    private static string Token(TextCursor text) => Encoding.Latin1.GetString(text.PeekToken());

    private static CnfException? Refuse(TextCursor text, string? format) => format is null
        ? null
        : text.Error(
            InputCodes.OtherFormat,
            $"{text.QuoteToken()} marks {format}.",
            "Only DIMACS CNF, WCNF, AIGER, UVL and FeatureIDE XML are read: convert the file first.");
}
