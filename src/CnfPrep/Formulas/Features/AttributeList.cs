namespace CnfPrep.Formulas;

/// <summary>The attributes of one feature, in their order, and those whose names have a meaning.</summary>
internal static class AttributeList
{
    public const string Abstract = "abstract";
    public const string Label = "label";
    public const string Description = "description";
    public const string Default = "default";
    public const string Min = "min";
    public const string Max = "max";
    public const string Step = "step";

    public static FeatureAttribute? Named(this FeatureAttribute[] attributes, string name)
    {
        foreach (var attribute in attributes)
        {
            if (attribute.Name == name)
                return attribute;
        }

        return null;
    }

    /// <summary>Null unless there is a label with some text.</summary>
    public static string? LabelIn(this FeatureAttribute[] attributes) =>
        attributes.Named(Label) is { Type: AttributeType.Text or AttributeType.Number, Text: [_, ..] label }
            ? label
            : null;

    /// <summary>With some more, each in the place of any that has its name.</summary>
    public static FeatureAttribute[] With(this FeatureAttribute[] attributes, FeatureAttribute[] given)
    {
        if (attributes.Length == 0 || given.Length == 0)
            return attributes.Length == 0 ? given : attributes;
        var later = given.ToDictionary(attribute => attribute.Name);
        var kept = attributes.Select(own => later.Remove(own.Name, out var replacement) ? replacement : own).ToList();
        return [.. kept, .. given.Where(attribute => later.ContainsKey(attribute.Name))];
    }
}
