using System.Globalization;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>Reads the sections of one UVL file, and its feature tree by the indentation of the lines.</summary>
internal sealed class UvlParser
{
    private const string QuoteAdvice = " Put a name with spaces or signs in double quotes.";
    private const string Extension = ".uvl";

    private static readonly string[] Sections = ["namespace", "include", "imports", "features", "constraints"];
    private static readonly string[] GroupWords = ["mandatory", "optional", "or", "alternative"];

    // In the order of FeatureType.
    private static readonly string[] Types = ["Boolean", "Integer", "Real", "String"];

    private readonly UvlLexer _lexer;
    private readonly UvlFile _file;
    private readonly UvlConstraintParser _constraints;
    private readonly UvlAttributeParser _attributes;
    private readonly CancellationToken _cancellation;
    private bool _hasLine;

    private UvlParser(string text, ModelFile file, List<Diagnostic> warnings, CancellationToken cancellation)
    {
        _lexer = new UvlLexer(text, file);
        _file = new UvlFile(file, text.Length);
        _constraints = new UvlConstraintParser(_lexer, _file);
        _attributes = new UvlAttributeParser(_lexer, _file, _constraints, warnings);
        _cancellation = cancellation;
    }

    public static UvlFile Parse(string text, ModelFile file, List<Diagnostic> warnings, CancellationToken cancellation)
    {
        var parser = new UvlParser(text, file, warnings, cancellation);
        parser.ReadSections();
        parser.TidyNames();
        return parser._file.Features.Count > 0
            ? parser._file
            : throw new Place(file, 1, 1).Error(
                ModelCodes.Syntax, $"The model has no feature. Write 'features', and its root indented below that.");
    }

    private void TidyNames()
    {
        var features = _file.Features;
        foreach (var (index, name) in FeatureModel.Tidied(features.ConvertAll(feature => feature.Name)).Index())
        {
            if (name != features[index].Name)
                features[index] = features[index] with { Name = name };
        }
    }

    private void ReadSections()
    {
        _hasLine = _lexer.NextLine();
        for (var earliest = 0; _hasLine;)
        {
            var section = Array.FindIndex(Sections, _lexer.Is);
            if (section < earliest)
            {
                var advice = section < 0 ? NearestWords.Suggestion(_lexer.Text.ToString(), Sections) : "";
                throw _lexer.Expected(
                    "a section",
                    $"{advice} They come once each, in the order {string.Join(", ", Sections)}, with their lines "
                    + "indented.");
            }

            earliest = section + 1;
            ReadSection(Sections[section], _lexer.Indent);
        }
    }

    private void ReadSection(string section, int indent)
    {
        _lexer.Advance();
        if (section == "namespace")
            _lexer.ReadReference("the namespace's name");
        EndLine();
        if (section == "features")
            ReadTree(indent);

        while (section != "namespace" && _hasLine && _lexer.Indent > indent)
        {
            if (section == "imports")
                ReadImport();
            else if (section == "constraints")
                _file.Constraints.Add(_constraints.Read());
            else
                ReadLanguageLevel();
            EndLine(section == "imports" ? QuoteAdvice : "");
        }
    }

    private void EndLine(string advice = "")
    {
        if (_lexer.Kind != UvlToken.LineEnd)
            throw _lexer.Expected("the end of the line", advice);
        _cancellation.ThrowIfCancellationRequested();
        _lexer.TakeWords();
        _hasLine = _lexer.NextLine();
    }

    // A level only permits constructs, and all are read without one.
    private void ReadLanguageLevel()
    {
        if (!_lexer.Is("Boolean") && !_lexer.Is("Arithmetic") && !_lexer.Is("Type"))
            throw _lexer.Expected("the language level Boolean, Arithmetic or Type");
        do
            _lexer.Advance();
        while (_lexer.Kind != UvlToken.LineEnd && !_lexer.FollowsGap);
    }

    private void ReadImport()
    {
        var place = _lexer.Place;
        var parts = _lexer.ReadDottedParts(_lexer.ReadName("a model to import")).ConvertAll(NameQuoting.Trim);
        var path = string.Join('/', parts).Replace('\\', '/');
        var fileName = path[(path.LastIndexOf('/') + 1)..];
        if (path.StartsWith('/') || fileName.Trim('.') == "" || path.Contains(':') || path.Any(char.IsControl))
        {
            throw place.Error(
                ModelCodes.BadImport, $"'{path}' cannot be imported. Give a file's path from this one's folder.");
        }

        var isPath = parts.Exists(part => part.AsSpan().ContainsAny('/', '\\'));
        if (isPath && fileName.EndsWith(Extension, StringComparison.Ordinal))
        {
            path = path[..^Extension.Length];
            fileName = fileName[..^Extension.Length];
        }

        var alias = _lexer.TrySkip("as") ? _lexer.ReadReference("an alias")
            : isPath ? fileName
            : string.Join('.', parts);
        if (_file.Imports.Count == ModelLimits.MaxImports)
        {
            throw place.Error(
                ModelCodes.PastLimit, $"The model has more than the limit of {ModelLimits.MaxImports:N0} imports.");
        }

        if (_file.Imports.Find(import => import.Alias == alias) is { } earlier)
        {
            throw place.Error(
                ModelCodes.BadImport,
                $"'{alias}' already names the import on line {earlier.Place.Line}. Give one another name with 'as'.");
        }

        _file.Imports.Add(new UvlImport(path + Extension, alias, place));
    }

    /// <summary>Features and groups alternate on the way down, so a line's depth says which it is.</summary>
    private void ReadTree(int sectionIndent)
    {
        var path = new Stack<(int Indent, int Index)>();
        while (_hasLine && _lexer.Indent > sectionIndent)
        {
            var indent = _lexer.Indent;
            var sibling = indent;
            while (path.Count > 0 && path.Peek().Indent >= indent)
                sibling = path.Pop().Indent;
            if (sibling != indent)
            {
                throw _lexer.Place.Error(
                    ModelCodes.Syntax,
                    $"This line is indented like none of the levels above it. A tab goes to the next multiple of 8.");
            }

            if (path.Count == 0 && _file.Features.Count > 0)
            {
                throw _lexer.Place.Error(
                    ModelCodes.Syntax,
                    $"A model has one root, and this is a second. Indent it under a group of the first.");
            }

            if (path.Count >= 2 * ModelLimits.MaxNesting)
            {
                throw _lexer.Place.Error(
                    ModelCodes.PastLimit, $"Features are nested deeper than the limit of {ModelLimits.MaxNesting:N0}.");
            }

            var isGroup = path.Count % 2 == 1;
            var parent = path.Count == 0 ? -1 : path.Peek().Index;
            path.Push((indent, isGroup ? _file.Groups.Count : _file.Features.Count));
            if (isGroup)
                ReadGroup(parent, indent);
            else
                ReadFeature(parent);
        }
    }

    private void ReadGroup(int parent, int indent)
    {
        var place = _lexer.Place;
        _file.Groups.Add(
            _lexer.TrySkip("mandatory") ? GroupNode.Of(parent, GroupKind.Mandatory, place)
            : _lexer.TrySkip("optional") ? GroupNode.Of(parent, GroupKind.Optional, place)
            : _lexer.TrySkip("or") ? GroupNode.Of(parent, GroupKind.Or, place)
            : _lexer.TrySkip("alternative") ? GroupNode.Of(parent, GroupKind.Alternative, place)
            : ReadBoundedGroup(parent, place));
        EndLine();
        if (!_hasLine || _lexer.Indent <= indent)
            throw place.Error(ModelCodes.Syntax, $"This group has no feature. Indent its features below it.");
    }

    private GroupNode ReadBoundedGroup(int parent, Place place)
    {
        if (!_lexer.Is("["))
        {
            throw _lexer.Expected(
                $"{string.Join(", ", GroupWords)} or [n..m]",
                NearestWords.Suggestion(_lexer.Text.ToString(), GroupWords));
        }

        var (min, max) = ReadBounds();
        return new GroupNode(parent, GroupKind.Cardinality, min, max, place);
    }

    private CopyBounds ReadBounds()
    {
        var place = _lexer.Place;
        _lexer.Skip("[");
        var min = ReadCount();
        var max = !_lexer.TrySkip("..") ? min : _lexer.TrySkip("*") ? GroupNode.Unbounded : ReadCount();
        _lexer.Skip("]");
        return min <= max
            ? new CopyBounds(min, max)
            : throw place.Error(ModelCodes.Syntax, $"The lower bound {min} is above the upper bound {max}.");
    }

    private int ReadCount()
    {
        if (!int.TryParse(_lexer.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var count))
            throw _lexer.Expected("a number of features");
        _lexer.Advance();
        return count;
    }

    private void ReadFeature(int group)
    {
        var place = _lexer.Place;
        if (Array.Exists(GroupWords, _lexer.Is))
        {
            throw _lexer.Expected(
                "a feature",
                " A group stands one level below its feature. Put a feature of this name in double quotes.");
        }

        // Words above a feature are not those of a constraint among its attributes.
        _lexer.TakeWords();
        var type = Array.FindIndex(Types, _lexer.Is);
        var name = _lexer.ReadExactName("a feature");
        var isTyped = type >= 0 && _lexer.IsName && !_lexer.Is("cardinality");
        if (isTyped)
            name = _lexer.ReadExactName("a feature");

        var parts = _lexer.ReadDottedParts(name);
        var alias = parts.Count > 1 ? string.Join('.', parts[..^1].Select(NameQuoting.Trim)) : null;
        _file.Features.Add(new UvlFeature(parts[^1], alias, group, place)
        {
            Type = isTyped ? (FeatureType)type : FeatureType.Boolean,
            Cardinality = _lexer.TrySkip("cardinality") ? ReadBounds() : null,
            Attributes = _lexer.Is("{") ? _attributes.Read() : [],
        });
        EndLine(QuoteAdvice);
    }
}
