using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>Writes and reads the part of a stack file that holds the feature tree.</summary>
internal static class TreeSection
{
    [Flags]
    private enum Marks
    {
        None = 0,
        Optional = 1,
        NoCopy = 2,
        DefaultLimit = 4,
        All = 7,
    }

    public static void Write(FeatureTree tree, StackOutput output)
    {
        var shared = new SharedNames();
        output.Write((int)tree.Origin);
        output.WriteLarge(tree.Identity);
        output.WriteNames(tree.TranslatedAttributes);
        output.Write(tree.GroupNodes.Length);
        foreach (var group in tree.GroupNodes)
        {
            output.WriteNear(group.Parent);
            output.Write((int)group.Kind);
            output.Write(group.Min);
            output.Write(group.Max);
            shared.Write(group.Place, output);
        }

        output.Write(tree.Count);
        foreach (var node in tree.Nodes)
            Write(node, shared, output);
    }

    public static FeatureTree Read(ref StackInput input, NameTable names, int maxVariable)
    {
        var shared = new SharedNames();
        var origin = (TreeOrigin)input.Read(0, (int)TreeOrigin.OldStack);
        var identity = input.ReadLong(long.MinValue, long.MaxValue);
        var translated = input.ReadNames();
        var groups = new GroupNode[input.ReadCount()];
        for (var i = 0; i < groups.Length; i++)
        {
            groups[i] = new GroupNode(
                input.ReadNear(0, int.MaxValue),
                (GroupKind)input.Read(0, (int)GroupKind.Copies),
                input.Read(0, int.MaxValue),
                input.Read(0, int.MaxValue),
                shared.ReadPlace(ref input));
        }

        var named = names.Variables.Where(entry => !entry.IsHelper).Select(entry => entry.Variable).ToHashSet();
        var nodes = new FeatureNode[input.ReadCount()];
        for (var i = 0; i < nodes.Length; i++)
        {
            var node = nodes[i] = ReadNode(ref input, shared, maxVariable, i, groups.Length);
            input.Require(named.Contains(node.Variable), "a feature has no name");
            input.Require(
                node.Group < 0 || groups[node.Group].Parent == node.Parent, "a feature is in another's group");
        }

        input.Require(Array.TrueForAll(groups, group => group.Parent < nodes.Length), "a group has no parent");
        input.Require(ValueSection.AreCirclesWhole(nodes), "strings that are compared do not fit each other");
        return new FeatureTree(nodes, groups, origin, identity) { TranslatedAttributes = translated };
    }

    private static void Write(FeatureNode node, SharedNames shared, StackOutput output)
    {
        output.Write(node.Name);
        output.WriteNear(node.Variable);
        shared.Write(node.Place, output);
        output.Write(node.Parent + 1);
        output.Write(node.Group + 1);
        output.Write((int)((node.IsOptional ? Marks.Optional : 0)
            | (node.AllowsNoCopy ? Marks.NoCopy : 0)
            | (node.HasDefaultLimit ? Marks.DefaultLimit : 0)));
        shared.Write(node.DeclaredName, output);
        output.Write(node.Copy);
        output.Write((int)node.Type);
        ValueSection.Write(node, output);
        output.Write(node.Attributes.Length);
        foreach (var attribute in node.Attributes)
            Write(attribute, shared, output);
    }

    private static FeatureNode ReadNode(
        ref StackInput input, SharedNames shared, int maxVariable, int index, int groups)
    {
        var node = new FeatureNode(input.ReadName(), input.ReadNear(1, maxVariable), shared.ReadPlace(ref input));
        var parent = input.Read(0, index) - 1;
        var group = input.Read(0, groups) - 1;
        var marks = (Marks)input.Read(0, (int)Marks.All);
        var declaredName = shared.Read(ref input);
        var copy = input.Read(0, int.MaxValue);
        var type = (FeatureType)input.Read(0, (int)FeatureType.Quantity);
        var code = ValueSection.Read(ref input, type, maxVariable);
        var attributes = new FeatureAttribute[input.ReadCount()];
        for (var i = 0; i < attributes.Length; i++)
            attributes[i] = ReadAttribute(ref input, shared);
        input.Require(
            attributes.Length < 2 || attributes.DistinctBy(attribute => attribute.Name).Count() == attributes.Length,
            "an attribute is given twice");
        return node with
        {
            Parent = parent,
            Group = group,
            IsOptional = marks.HasFlag(Marks.Optional),
            AllowsNoCopy = marks.HasFlag(Marks.NoCopy),
            HasDefaultLimit = marks.HasFlag(Marks.DefaultLimit),
            DeclaredName = declaredName,
            Copy = copy,
            Type = type,
            Code = code,
            Attributes = attributes,
        };
    }

    private static void Write(FeatureAttribute attribute, SharedNames shared, StackOutput output)
    {
        shared.Write(attribute.Name, output);
        shared.Write(attribute.Place, output);
        shared.Write(attribute.Unit, output);
        output.Write((int)attribute.Type);
        if (attribute.Exact is { } number)
            output.Write(number);
        else if (attribute.Type == AttributeType.List)
            output.WriteNames(attribute.Items);
        else if (attribute.Type != AttributeType.None)
            output.Write(attribute.Text);
    }

    private static FeatureAttribute ReadAttribute(ref StackInput input, SharedNames shared)
    {
        var name = shared.Read(ref input) ?? "";
        var place = shared.ReadPlace(ref input);
        var unit = shared.Read(ref input);
        return (AttributeType)input.Read(0, (int)AttributeType.List) switch
        {
            AttributeType.None => FeatureAttribute.OfNumber(name, null, unit, place),
            AttributeType.Number => FeatureAttribute.OfNumber(name, input.ReadFraction(), unit, place),
            AttributeType.Text => FeatureAttribute.OfText(name, input.ReadName(), place),
            AttributeType.Boolean => FeatureAttribute.OfTruth(name, input.ReadName() == "true", place),
            _ => FeatureAttribute.OfList(name, input.ReadNames(), place),
        };
    }
}
