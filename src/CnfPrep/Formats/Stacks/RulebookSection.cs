using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>Writes and reads the part of a stack file that holds the rules.</summary>
internal static class RulebookSection
{
    public static void Write(Rulebook rulebook, StackOutput output)
    {
        var (spans, features) = rulebook.Table;
        StackBodyWriter.WriteClauses(rulebook.Clauses, output);

        string[] files =
            [.. spans.Select(span => span.Rule.File).Concat(
                features.Select(feature => feature.File)).OfType<string>().Distinct()];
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
            WritePlace(rule.File, rule.Line);
            output.Write(rule.Text);
        }

        output.Write(features.Length);
        foreach (var feature in features)
        {
            output.WriteNear(feature.Variable);
            output.WriteNear(feature.Parent);
            output.Write(feature.IsOptional ? 1 : 0);
            WritePlace(feature.File, feature.Line);
        }

        void WritePlace(string? file, int line)
        {
            output.Write(file is null ? 0 : fileNumbers[file]);
            output.Write(line);
        }
    }

    public static Rulebook Read(ref StackInput input, VariableMap variables)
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
                Text: input.ReadName());
            spans[i] = new RuleSpan(rule, first, end, isOfTree);
        }

        var features = new Feature[input.ReadCount()];
        for (var i = 0; i < features.Length; i++)
        {
            features[i] = new Feature(
                Variable: input.ReadNear(1, variables.UserVariables),
                Parent: input.ReadNear(0, variables.UserVariables),
                IsOptional: input.Read(0, 1) == 1,
                File: files[input.Read(0, files.Length - 1)],
                Line: input.Read(0, int.MaxValue));
        }

        return new Rulebook(clauses, new RuleTable(spans, features));
    }
}
