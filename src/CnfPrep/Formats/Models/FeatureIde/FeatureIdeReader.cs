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
            throw XmlCursor.NotWellFormed(fault, file, ModelCodes.Syntax);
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
            else if (path.TryPeek(out var owner) && xml.Name is "attribute" or "description")
            {
                if (FeatureIdeAttributes.Read(xml) is { } attribute)
                    _nodes[owner.Index].Attributes[attribute.Name] = attribute;
            }
            else
            {
                SkipDecoration("among the features");
            }
        }

        var added = _nodes[first..];
        foreach (var (node, name) in added.Zip(FeatureModel.Tidied(added.ConvertAll(node => node.Name))))
            _model.Add(name, node.Group, node.Place, [.. node.Attributes.Values]);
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

        var index = _nodes.Count;
        var group = parent is null ? -1 : GroupUnder(parent, isMandatory, place);
        _nodes.Add(new WrittenFeature(name, group, place, []));
        if (xml.Attribute("abstract") == "true")
        {
            _nodes[index].Attributes[AttributeList.Abstract] = FeatureAttribute.OfTruth(
                AttributeList.Abstract, true, place);
        }

        // As in FeatureIDE, a <feature> that has children is an <and>.
        var kind = xml.Name switch { "or" => GroupKind.Or, "alt" => GroupKind.Alternative, _ => (GroupKind?)null };
        return new Parent(index, kind, place);
    }

    /// <summary>
    /// Under an and, each run of mandatory or of optional children is a group, which keeps their order.
    /// </summary>
    private int GroupUnder(Parent parent, bool isMandatory, Place place)
    {
        var kind = parent.Kind ?? (isMandatory ? GroupKind.Mandatory : GroupKind.Optional);
        if (parent.LatestGroup < 0 || _model.Groups[parent.LatestGroup].Kind != kind)
        {
            parent.LatestGroup = _model.AddGroup(
                GroupNode.Of(parent.Index, kind, parent.Kind is null ? place : parent.Place));
        }

        return parent.LatestGroup;
    }

    private void SkipDecoration(string where)
    {
        if (!IsDecoration(xml.Name))
            throw xml.Unsupported(where);
        xml.Skip();
    }

    private sealed record WrittenFeature(
        string Name, int Group, Place Place, OrderedDictionary<string, FeatureAttribute> Attributes);

    private sealed record Parent(int Index, GroupKind? Kind, Place Place)
    {
        public int LatestGroup { get; set; } = -1;
    }
}
