using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace CnfPrep.Tool.Commands;

/// <summary>
/// The parser's own help, followed by a command's examples, or by the first of each of its subcommands.
/// </summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static string FullName(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{FullName(parent)} {command.Name}" : command.Name;

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        var examples = command is ToolCommand leaf
            ? leaf.Examples
            : command.Subcommands.OfType<ToolCommand>().Select(child => child.Examples[0]);
        foreach (var example in examples)
            output.WriteLine($"  cnfprep {example}");
        return ExitCode.Done;
    }
}
