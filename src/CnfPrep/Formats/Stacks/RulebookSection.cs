using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>Writes and reads the part of a stack file that holds the rules.</summary>
internal static class RulebookSection
{
    public static void Write(Rulebook rulebook, StackOutput output)
    {
        var spans = rulebook.Table.Spans;
        StackBodyWriter.WriteClauses(rulebook.Clauses, output);

        string[] files = [.. spans.Select(span => span.Rule.File).OfType<string>().Distinct()];
        var fileNumbers = files.Index().ToDictionary(entry => entry.Item, entry => entry.Index + 1);
        output.Write(files.Length);
        foreach (var file in files)
            output.Write(file);

        output.Write(spans.Length);
        foreach (var (rule, first, end, isOfTree) in spans)
        {
            output.WriteNear(first);
            output.WriteNear(end);
            output.Write(isOfTree ? 1 : 0);
            output.Write(rule.File is null ? 0 : fileNumbers[rule.File]);
            output.Write(rule.Line);
            output.Write(rule.Text);
        }

        // Format 2 had its features here. They are now in the tree's section.
        output.Write(0);
    }

    /// <summary>The names get the tree, as far as a stack of format 2 has one.</summary>
    public static Rulebook Read(ref StackInput input, VariableMap variables, NameTable names)
    {
        var clauses = StackBodyReader.ReadClauses(ref input, variables.MaxNumber, mustBeIn: null);
        var files = new string?[input.ReadCount() + 1];
        for (var i = 1; i < files.Length; i++)
            files[i] = input.ReadName();

        var spans = new RuleSpan[input.ReadCount()];
        for (var i = 0; i < spans.Length; i++)
        {
            var first = input.ReadNear(i == 0 ? 0 : spans[i - 1].End, clauses.Count);
            var end = input.ReadNear(first, clauses.Count);
            var isOfTree = input.Read(0, 1) == 1;
            var rule = new Rule(
                File: files[input.Read(0, files.Length - 1)],
                Line: input.Read(0, int.MaxValue),
                Text: input.ReadName())
            {
                Kind = isOfTree ? RuleKind.Group : RuleKind.Constraint,
            };
            spans[i] = new RuleSpan(rule, first, end, isOfTree);
        }

        names.Tree = ReadOldTree(ref input, variables.UserVariables, files, names);
        return new Rulebook(clauses, new RuleTable(spans), names);
    }

    private static FeatureTree? ReadOldTree(ref StackInput input, int maxVariable, string?[] files, NameTable names)
    {
        var nodes = new List<FeatureNode>();
        var indexes = new Dictionary<int, int>();
        for (var left = input.ReadCount(); left > 0; left--)
        {
            var variable = input.ReadNear(1, maxVariable);
            var parent = indexes.GetValueOrDefault(input.ReadNear(0, maxVariable), -1);
            var isOptional = input.Read(0, 1) == 1;
            var file = files[input.Read(0, files.Length - 1)];
            var place = new Place(new ModelFile(file, file), input.Read(0, int.MaxValue), Column: 1);
            if (names.NameOf(variable) is { } name && indexes.TryAdd(variable, nodes.Count))
                nodes.Add(new FeatureNode(name, variable, place) { Parent = parent, IsOptional = isOptional });
        }

        return nodes.Count == 0 ? null : new FeatureTree([.. nodes], [], TreeOrigin.OldStack);
    }
}
