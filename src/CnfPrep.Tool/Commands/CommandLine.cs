using System.CommandLine;
using System.CommandLine.Help;
using CnfPrep.Jobs;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

/// <summary>The commands, and what happens before one runs.</summary>
internal static class CommandLine
{
    public static int Run(string[] args)
    {
        var root = Root(args);
        if (IsOneWordSolver(args, root))
            args = ["solve", .. args];

        args = ArgumentCheck.WithWordsJoined(args, root);

        // Without a token replacer, a file whose name starts with @ is just a file.
        var parsed = root.Parse(
            args.Length > 0 ? args : ["--help"],
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        if (parsed.Action is not HelpWithExamples && ArgumentCheck.ProblemWith(args, parsed) is { } problem)
        {
            var command = parsed.CommandResult.Command;
            new Messages(quiet: false).Report(new Diagnostic(
                UsageCodes.Syntax, $"{problem} See '{HelpWithExamples.FullName(command)} --help'."));
            return ExitCode.BadUsage;
        }

        var exitCode =
            parsed.Invoke(
                new InvocationConfiguration
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                });
        return args.Length > 0 ? exitCode : ExitCode.BadUsage;
    }

    private static Command Root(string[] args)
    {
        var root = new Command(
            "cnfprep",
            "Shrinks CNF formulas, and turns a solver's answer for the small formula into a checked answer for the "
            + "original. "
            + "With a formula in place of a command, it acts as 'solve'.");

        // Setting up the help and the other commands would take a tenth of a small run.
        Command? frequent = args.Any(MayAskForHelp) ? null : args switch
        {
            ["preprocess", ..] => new PreprocessCommand(),
            ["reconstruct", ..] => new ReconstructCommand(),
            ["solve", ..] => new SolveCommand(),
            ["count", ..] => new CountCommand(),
            ["sample", ..] => new SampleCommand(),
            _ => null,
        };
        if (frequent is null)
            AddEverything(root);
        else
            root.Add(frequent);
        return root;

        static bool MayAskForHelp(string word) => word is ['-', 'h' or '?', ..] or ['-', '-', 'h', ..] or "/h" or "/?";
    }

    private static void AddEverything(Command root)
    {
        root.Add(new HelpOption { Action = new HelpWithExamples() });
        root.Add(new VersionOption());
        root.Add(new PreprocessCommand());
        root.Add(new ReconstructCommand());
        root.Add(new SolveCommand());
        root.Add(new AnalyzeCommand());
        root.Add(new CountCommand());
        root.Add(new SampleCommand());
        root.Add(new DiffCommand());
        root.Add(new TranslateCommand());
        root.Add(new ExtendCommand());
        root.Add(new VerifyCommand());
        root.Add(new ExplainCommand());
        root.Add(new InspectCommand());
        root.Add(new TechniquesCommand());
        root.Add(
            new Command("cache", "Look after a store of results.") { new CacheInfoCommand(), new CachePruneCommand() });
    }

    /// <summary>
    /// Whether a formula stands in the command's place, as programs have it that take a solver's name.
    /// </summary>
    private static bool IsOneWordSolver(string[] args, Command root)
    {
        if (args is [] || IsCommand(args[0]))
            return false;
        return args[0] is ['-', _, ..] ? args.Any(IsFile) && !args.Any(IsCommand) : IsFile(args[0]);

        bool IsCommand(string word) => root.Subcommands.Any(command => command.Name == word);

        // A path that leads nowhere is a missing file, and a bare word that does a misspelt command.
        static bool IsFile(string word) =>
            word is "-" || File.Exists(word) || (word is not ['-', ..] && word.AsSpan().ContainsAny('.', '/', '\\'));
    }
}
