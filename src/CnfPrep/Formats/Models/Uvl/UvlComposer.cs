using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Makes one tree of a UVL file and those that it imports. An imported feature is called <c>alias.Name</c>.
/// </summary>
internal sealed class UvlComposer(ImportedFiles? imports, List<Diagnostic> warnings, CancellationToken cancellation)
{
    private readonly UvlTree _tree = new();
    private readonly Dictionary<string, UvlFile> _files = new(StringComparer.Ordinal);
    private readonly List<string> _importing = [];
    private long _length;

    public static UvlTree Compose(
        string text, ModelFile file, ImportedFiles? imports, List<Diagnostic> warnings, CancellationToken cancellation)
    {
        var composer = new UvlComposer(imports, warnings, cancellation);
        composer.AddTree(composer.Load(text, file), prefix: "", group: -1, placedAt: null, depth: 0);
        composer._tree.Close();
        return composer._tree;
    }

    /// <summary>
    /// The path from the model's folder, in one spelling, so that a file is known again by any way to it.
    /// </summary>
    private static string NameOf(UvlImport import)
    {
        var parts = (import.Place.File.Name ?? "").Split('/').SkipLast(1).ToList();
        foreach (var part in import.Name.Split('/').Where(part => part is not ("" or ".")))
        {
            if (part == ".." && parts is [.., not ".."])
                parts.RemoveAt(parts.Count - 1);
            else
                parts.Add(part);
        }

        return string.Join('/', parts);
    }

    private UvlFile Load(string text, ModelFile file)
    {
        var parsed = UvlParser.Parse(text, file, warnings, cancellation);
        var placed = parsed.Features.Select(feature => feature.Alias).ToHashSet();
        foreach (var import in parsed.Imports.Where(import => !placed.Contains(import.Alias)))
        {
            warnings.Add(import.Place.Note(
                $"'{import.Alias}' is never placed in the tree, so its features and constraints do not count."));
        }

        _importing.Add(file.Name ?? "");
        foreach (var import in parsed.Imports)
            Load(import);
        _importing.RemoveAt(_importing.Count - 1);
        return parsed;
    }

    private void Load(UvlImport import)
    {
        var name = NameOf(import);
        if (imports is null)
        {
            throw import.Place.Error(
                ModelCodes.BadImport,
                $"{name} cannot be imported, because the model was not read from a file. Give its path.");
        }

        var start = _importing.IndexOf(name);
        if (start >= 0)
        {
            throw import.Place.Error(
                ModelCodes.BadImport,
                $"The imports form a cycle: {string.Join(" imports ", [.. _importing[start..], name])}.");
        }

        if (_files.ContainsKey(name))
            return;
        RequireWithinLimits(import.Place, _importing.Count, _files.Count);

        string text;
        try
        {
            text = imports.ReadText(name, cancellation);
        }
        catch (CnfException fault) when (fault.Diagnostic.Code == FileCodes.CannotRead)
        {
            throw import.Place.Error(ModelCodes.BadImport, $"{name} cannot be imported. {fault.Diagnostic.Message}");
        }

        Count(text.Length, import.Place);
        _files[name] = Load(text, new ModelFile(imports.PathOf(name), name));
    }

    private static void RequireWithinLimits(Place place, int depth, int count)
    {
        if (depth > ModelLimits.MaxImportDepth)
        {
            throw place.Error(
                ModelCodes.PastLimit, $"Imports are nested deeper than the limit of {ModelLimits.MaxImportDepth}.");
        }

        if (count > ModelLimits.MaxImports)
        {
            throw place.Error(
                ModelCodes.PastLimit, $"The model has more than the limit of {ModelLimits.MaxImports:N0} imports.");
        }
    }

    private void Count(int length, Place place)
    {
        _length += length;
        if (_length > 2L * ModelLimits.MaxBytes)
            throw ModelText.TooLarge(place.File.Path);
    }

    /// <summary>Adds a file's tree to a group, and returns the index of its root.</summary>
    private int AddTree(UvlFile file, string prefix, int group, Place? placedAt, int depth)
    {
        var root = _tree.Features.Count;
        var scope = _tree.Scopes.Count;
        _tree.Scopes.Add(new UvlScope(file, prefix, root, End: root));

        var indexes = new int[file.Features.Count];
        var groups = new int?[file.Groups.Count];
        foreach (var (index, feature) in file.Features.Index())
        {
            var own = feature.Group < 0 ? group : groups[feature.Group] ??= AddGroup(file.Groups[feature.Group]);
            indexes[index] = feature.Alias is null
                ? _tree.Add(prefix, feature.Name, own, index == 0 ? placedAt ?? feature.Place : feature.Place)
                : PlaceImport(file, feature, prefix, own, depth + 1);

            // Where a root is placed it may get a type, a cardinality, more attributes or other values.
            var declared = _tree[indexes[index]];
            declared.Type = feature.Type == FeatureType.Boolean ? declared.Type : feature.Type;
            declared.Cardinality = feature.Cardinality ?? declared.Cardinality;
            declared.Attributes = declared.Attributes.With(feature.Attributes);
        }

        _tree.Scopes[scope] = _tree.Scopes[scope] with { End = _tree.Features.Count };
        return root;

        int AddGroup(GroupNode written)
        {
            _tree.Groups.Add(written with { Parent = indexes[written.Parent] });
            return _tree.Groups.Count - 1;
        }
    }

    private int PlaceImport(UvlFile file, UvlFeature feature, string prefix, int group, int depth)
    {
        var place = feature.Place;
        if (file.Imports.Find(import => import.Alias == feature.Alias) is not { } import)
        {
            var suggestion = NearestWords.Suggestion(feature.Alias!, file.Imports.Select(import => import.Alias));
            throw place.Error(
                ModelCodes.BadImport,
                $"No import is called '{feature.Alias}'.{suggestion}",
                "Put a feature's name that has a dot in double quotes.");
        }

        var imported = _files[NameOf(import)];
        var root = imported.Features[0];
        if (NameQuoting.Trim(root.Name) != NameQuoting.Trim(feature.Name))
        {
            throw place.Error(
                ModelCodes.BadImport,
                $"Only the root of an import can be placed, and that of {NameOf(import)} is '{root.Name}'.");
        }

        if (_tree.Find($"{prefix}{import.Alias}.{root.Name}") is not null)
        {
            throw place.Error(
                ModelCodes.BadName,
                $"'{import.Alias}.{root.Name}' is placed twice. Import the file again under another alias.");
        }

        RequireWithinLimits(place, depth, _tree.Scopes.Count);
        Count(imported.Length, place);
        cancellation.ThrowIfCancellationRequested();
        return AddTree(imported, $"{prefix}{import.Alias}.", group, place, depth);
    }
}
