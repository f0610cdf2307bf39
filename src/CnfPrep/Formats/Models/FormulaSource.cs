using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>Reads whatever a formula may be given as, and tells the formats apart by their first words.</summary>
internal static class FormulaSource
{
    private const int Window = 4096;

    private enum Format
    {
        Dimacs,
        Uvl,
        FeatureIde,
    }

    /// <param name="stream">The content, packed or not.</param>
    /// <param name="name">What diagnostics call it.</param>
    /// <param name="imports">Reads the files that it imports; null where it is no file.</param>
    /// <param name="table">Attributes that add to the formula's own, or replace them.</param>
    /// <param name="warnings">Takes what is odd about it.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static CnfDocument Read(
        Stream stream, string? name, ImportedFiles? imports, AttributeTable? table,
        List<Diagnostic> warnings, CancellationToken cancellation)
    {
        return Input.Read(stream, name, input =>
        {
            if (AigerReader.IsAiger(input.Content))
            {
                var circuit = AigerReader.Read(input.Content, name, map: null, cancellation);
                return CircuitQuestion.FormulaOf(new CircuitQuestion().About(circuit, name), cancellation);
            }

            input.DecodeText();
            var format = FormatOf(input.Content, name);
            if (format == Format.Uvl)
                return Translate(input, ReadUvl);
            var document = format == Format.Dimacs
                ? FormulaReader.Read(input, name, warnings, cancellation)
                : Translate(input, (text, file) => FeatureIdeReader.Read(text, file, warnings, cancellation));
            return table is null ? document : document with { Names = table.AppliedTo(document.Names) };
        });

        // The table comes before the constraints, which may add its numbers up.
        FeatureModel ReadUvl(string text, ModelFile file) =>
            UvlReader.Read(
                UvlComposer.Compose(text, file, imports, warnings, cancellation), table, warnings, cancellation);

        CnfDocument Translate(Input input, Func<string, ModelFile, FeatureModel> read)
        {
            var text = ModelText.Read(input.Content, name, cancellation);
            try
            {
                var document = read(text, new ModelFile(name, RuleText.FileName(name))).Translate(cancellation);
                if (RangeWording.NoteOnLimits(document.Names.Tree) is { } note)
                    warnings.Add(note);
                return document;
            }
            catch (CnfException fault) when (fault.Diagnostic.File is null && name is not null)
            {
                throw new CnfException(fault.Diagnostic with { File = name }, fault);
            }
        }
    }

    private static Format FormatOf(PeekableStream content, string? name)
    {
        var isCalledUvl = name?.EndsWith(".uvl", StringComparison.OrdinalIgnoreCase) == true;
        if (content.Peek(1) is [(byte)'c' or (byte)'p', ..] && !isCalledUvl)
            return Format.Dimacs;

        var window = content.Peek(Window);
        var text = window.TrimStart(" \t\r\n\f"u8);
        var goesOn = window.Length >= Window;
        if (text.IsEmpty && !goesOn && name?.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) == true)
            return Format.FeatureIde;
        if (text is [(byte)'<', ..])
        {
            var hasRoot = text.IndexOf("<featureModel"u8) >= 0 || text.IndexOf("<extendedFeatureModel"u8) >= 0;
            return hasRoot || (goesOn && text.IndexOf("<!--"u8) >= 0 && text.IndexOf("<html"u8) < 0)
                ? Format.FeatureIde
                : Format.Dimacs;
        }

        var first = AfterComments(text);
        if (first.Length < "namespace ".Length && goesOn && !text.IsEmpty && text[0] == '/')
            return Format.Uvl;
        if (first.StartsWith("features"u8)
            || first.StartsWith("namespace"u8)
            || first.StartsWith("imports"u8)
            || first.StartsWith("include"u8))
        {
            return Format.Uvl;
        }

        // A model whose first word is misspelt deserves an error about UVL.
        var isLikeDimacs = first is [(byte)'c' or (byte)'p', <= (byte)' ', ..]
            or [(byte)'-' or (>= (byte)'0' and <= (byte)'9'), ..];
        return isCalledUvl && !isLikeDimacs ? Format.Uvl : Format.Dimacs;
    }

    private static ReadOnlySpan<byte> AfterComments(ReadOnlySpan<byte> text)
    {
        while (text is [(byte)'/', (byte)'/' or (byte)'*', ..])
        {
            var end = text[1] == '/' ? text.IndexOfAny("\r\n"u8) : text[2..].IndexOf("*/"u8);
            if (end < 0)
                return [];
            text = text[(text[1] == '/' ? end : end + 4)..].TrimStart(" \t\r\n\f"u8);
        }

        return text;
    }
}
