using System.Xml;
using CnfPrep.Formulas;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>Reads a feature model in FeatureIDE's XML.</summary>
internal sealed class FeatureIdeReader(XmlCursor xml, List<Diagnostic> notes)
{
    private readonly FeatureModel _model = new();
    private readonly List<WrittenFeature> _nodes = [];

    public static FeatureModel Read(string text, ModelFile file, List<Diagnostic> notes, CancellationToken cancellation)
    {
        // XML allows nothing before its declaration, but editors leave blank lines there. Spaces in its place keep the
        // positions.
        var start = text.AsSpan().IndexOf('<');
        var isDeclaredLate = start > 0 && text.AsSpan(start).StartsWith("<?xml ");
        var end = isDeclaredLate ? text.IndexOf("?>", start, StringComparison.Ordinal) : -1;
        if (end > 0)
            text = string.Concat(text.AsSpan(0, start), new string(' ', end + 2 - start), text.AsSpan(end + 2));

        try
        {
            using var xml = new XmlCursor(text, file, cancellation);
            return new FeatureIdeReader(xml, notes).Read(() => new XmlCursor(text, file, cancellation));
        }
        catch (XmlException fault)
        {
            var place = new Place(file, Math.Max(1, fault.LineNumber), Math.Max(1, fault.LinePosition));
            throw place.Error(
                ModelCodes.Syntax, $"The XML is not well-formed: {RuleText.OneLine(fault.Message.Split(" Line ")[0])}");
        }
    }

    /// <summary>Whether an element changes no product.</summary>
    public static bool IsDecoration(string element) =>
        element is "description" or "graphics" or "property" or "attribute" or "tags"
            or "properties" or "calculations" or "comments" or "featureOrder" or "colorSchemes";

    private FeatureModel Read(Func<XmlCursor> readAgain)
    {
        if (!xml.NextChild() || xml.Name is not ("featureModel" or "extendedFeatureModel"))
            throw xml.Unsupported("as the root. A FeatureIDE model has <featureModel> or <extendedFeatureModel>");

        var root = xml.Place;
        var earlySections = 0;
        while (xml.NextChild())
        {
            if (xml.Name == "struct")
            {
                ReadTree();
                ReadEarlyConstraints(readAgain, earlySections);
            }
            else if (xml.Name != "constraints")
            {
                SkipDecoration("in a model");
            }
            else if (_nodes.Count > 0)
            {
                new FeatureIdeRules(xml, _model, notes).ReadAll();
            }
            else
            {
                earlySections++;
                xml.Skip();
            }
        }

        // This finds what is wrong after the root's end.
        xml.NextChild();
        return _nodes.Count > 0
            ? _model
            : throw root.Error(ModelCodes.Syntax, $"The model has no feature. Put its root inside <struct>.");

        // Constraints can be read only once the features that they name are known.
        void ReadEarlyConstraints(Func<XmlCursor> open, int sections)
        {
            if (sections == 0 || _nodes.Count == 0)
                return;
            using var again = open();
            again.NextChild();
            for (earlySections = 0; sections > 0 && again.NextChild();)
            {
                if (again.Name != "constraints")
                {
                    again.Skip();
                    continue;
                }

                new FeatureIdeRules(again, _model, notes).ReadAll();
                sections--;
            }
        }
    }

    private void ReadTree()
    {
        var first = _nodes.Count;
        var path = new Stack<Parent>();
        while (true)
        {
            if (!xml.NextChild())
            {
                if (!path.TryPop(out _))
                    break;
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

        var added = _nodes[first..];
        foreach (var (node, name) in added.Zip(FeatureModel.Tidied(added.ConvertAll(node => node.Name))))
        {
            var feature = _model.Add(name, node.Group, node.Place);
            if (node.IsAbstract)
                _model.SetAbstract(feature);
        }
    }

    private Parent ReadFeature(Parent? parent)
    {
        var place = xml.Place;
        if (parent is null && _nodes.Count > 0)
            throw place.Error(ModelCodes.Syntax, $"A model has one root, and this is a second.");
        var name = xml.Attribute("name")
            ?? throw place.Error(ModelCodes.Syntax, $"The element <{xml.Name}> has no name.");
        var isMandatory = xml.Attribute("mandatory") switch
        {
            null or "false" => false,
            "true" => true,
            var other => throw place.Error(ModelCodes.Syntax, $"'mandatory' cannot be '{other}'. Use true or false."),
        };

        // As in FeatureIDE, a <feature> that has children is an <and>.
        var group = parent is null or { Group: not null } ? parent?.Group
            : isMandatory ? FeatureGroup.Mandatory(parent.Index, place)
            : FeatureGroup.Optional(parent.Index, place);
        var index = _nodes.Count;
        _nodes.Add(new WrittenFeature(name, group, place, IsAbstract: xml.Attribute("abstract") == "true"));
        var own = xml.Name is "or" or "alt"
            ? new FeatureGroup(index, place, 1, xml.Name == "alt" ? 1 : FeatureGroup.Unbounded)
            : null;
        return new Parent(index, own);
    }

    private void SkipDecoration(string where)
    {
        if (!IsDecoration(xml.Name))
            throw xml.Unsupported(where);
        xml.Skip();
    }

    private sealed record WrittenFeature(string Name, FeatureGroup? Group, Place Place, bool IsAbstract);

    private sealed record Parent(int Index, FeatureGroup? Group);
}
