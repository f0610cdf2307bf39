using System.Xml;
using CnfPrep.Formulas;

namespace CnfPrep.Modelling;

/// <summary>Reads a feature model in FeatureIDE's XML.</summary>
internal sealed class FeatureIdeReader(XmlCursor xml)
{
    private readonly FeatureModel _model = new();

    public static FeatureModel Read(string text, ModelFile file, CancellationToken cancellation)
    {
        // XML allows nothing before its declaration, but editors leave blank lines there. Spaces in its place keep the positions.
        var start = text.AsSpan().IndexOf('<');
        if (start > 0 && text.AsSpan(start).StartsWith("<?xml ") && text.IndexOf("?>", start, StringComparison.Ordinal) is > 0 and var end)
            text = string.Concat(text.AsSpan(0, start), new string(' ', end + 2 - start), text.AsSpan(end + 2));

        try
        {
            using var xml = new XmlCursor(text, file, cancellation);
            return new FeatureIdeReader(xml).Read();
        }
        catch (XmlException fault)
        {
            var place = new Place(file, Math.Max(1, fault.LineNumber), Math.Max(1, fault.LinePosition));
            throw place.Error(ModelCodes.Syntax, $"The XML is not well-formed: {RuleText.OneLine(fault.Message.Split(" Line ")[0])}");
        }
    }

    /// <summary>Whether an element changes no product.</summary>
    public static bool IsDecoration(string element) =>
        element is "description" or "graphics" or "property" or "attribute" or "tags"
            or "properties" or "calculations" or "comments" or "featureOrder";

    private FeatureModel Read()
    {
        if (!xml.NextChild() || xml.Name is not ("featureModel" or "extendedFeatureModel"))
            throw xml.Unsupported("as the root. A FeatureIDE model has <featureModel> or <extendedFeatureModel>");

        var root = xml.Place;
        var rules = new FeatureIdeRules(xml, _model);
        while (xml.NextChild())
        {
            if (xml.Name == "struct")
                ReadTree();
            else if (xml.Name == "constraints" && _model.Names.Count > 0)
                rules.ReadAll();
            else if (xml.Name == "constraints" && xml.NextChild())
                throw xml.Place.Error(ModelCodes.Syntax, $"The constraints stand before the features. Move <struct> above them.");
            else if (xml.Name != "constraints")
                SkipDecoration("in a model");
        }

        // This finds what is wrong after the root's end.
        xml.NextChild();
        return _model.Names.Count > 0
            ? _model
            : throw root.Error(ModelCodes.Syntax, $"The model has no feature. Put its root inside <struct>.");
    }

    private void ReadTree()
    {
        var path = new Stack<Parent>();
        while (true)
        {
            if (!xml.NextChild())
            {
                if (!path.TryPop(out _))
                    return;
            }
            else if (xml.Name is "and" or "or" or "alt" or "feature")
            {
                path.Push(ReadFeature(path.TryPeek(out var parent) ? parent : null));
            }
            else
            {
                SkipDecoration("among the features");
            }
        }
    }

    private Parent ReadFeature(Parent? parent)
    {
        var place = xml.Place;
        if (parent is null && _model.Names.Count > 0)
            throw place.Error(ModelCodes.Syntax, $"A model has one root, and this is a second.");
        if (parent?.Kind == "feature")
            throw place.Error(ModelCodes.Syntax, $"A <feature> has no children. Make its parent an <and>, <or> or <alt>.");
        var name = xml.Attribute("name") ?? throw place.Error(ModelCodes.Syntax, $"The element <{xml.Name}> has no name.");
        var isMandatory = xml.Attribute("mandatory") switch
        {
            null or "false" => false,
            "true" => true,
            var other => throw place.Error(ModelCodes.Syntax, $"'mandatory' cannot be '{other}'. Use true or false."),
        };

        var group = parent?.Kind != "and" ? parent?.Group
            : isMandatory ? FeatureGroup.Mandatory(parent.Index, place)
            : FeatureGroup.Optional(parent.Index, place);
        var index = _model.Add(NameQuoting.Trim(name), group, place);
        var own = xml.Name is "or" or "alt" ? new FeatureGroup(index, place, 1, xml.Name == "alt" ? 1 : FeatureGroup.Unbounded) : null;
        return new Parent(xml.Name, index, own);
    }

    private void SkipDecoration(string where)
    {
        if (!IsDecoration(xml.Name))
            throw xml.Unsupported(where);
        xml.Skip();
    }

    private sealed record Parent(string Kind, int Index, FeatureGroup? Group);
}
