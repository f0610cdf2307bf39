using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

/// <summary>The commands, and what happens before one runs.</summary>
internal static class CommandLine
{
    public static int Run(string[] args)
    {
        var root = new Command("cnfprep", "Shrinks CNF formulas, and turns a solver's answer for the small formula into a checked answer for the original.")
        {
            new HelpOption { Action = new HelpWithExamples() },
            new VersionOption(),
            new PreprocessCommand(),
            new ReconstructCommand(),
            new SolveCommand(),
            new ExtendCommand(),
            new VerifyCommand(),
            new ExplainCommand(),
            new InspectCommand(),
            new TechniquesCommand(),
            new Command("cache", "Look after a store of results.") { new CacheInfoCommand(), new CachePruneCommand() },
        };

        // Without a token replacer, a file whose name starts with @ is just a file.
        var parsed = root.Parse(args.Length > 0 ? args : ["--help"], new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        if (parsed.Action is not HelpWithExamples && ProblemWith(parsed) is { } problem)
        {
            var command = parsed.CommandResult.Command;
            new Messages(quiet: false).Report(new Diagnostic(UsageCodes.Syntax, $"{problem} See '{HelpWithExamples.FullName(command)} --help'."));
            return ExitCode.BadUsage;
        }

        var exitCode = parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        return args.Length > 0 ? exitCode : ExitCode.BadUsage;
    }

    private static string? ProblemWith(ParseResult parsed)
    {
        // The parser would take a misspelt option for a file's name.
        var operands = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash).ToList();
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens);
        if (arguments.FirstOrDefault(token => token.Value is ['-', _, ..] && operands.Contains(token)) is { } unknown)
            return $"There is no option '{unknown.Value}'.";
        if (parsed.UnmatchedTokens is [var stray, ..])
            return stray.StartsWith('-') ? $"There is no option '{stray}'." : $"'{stray}' is not a command or an expected argument.";
        return parsed.Errors is [var error, ..] ? error.Message : null;
    }
}
