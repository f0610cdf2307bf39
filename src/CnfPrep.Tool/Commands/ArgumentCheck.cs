using System.CommandLine;
using System.CommandLine.Parsing;
using CnfPrep.Foundation;

namespace CnfPrep.Tool.Commands;

/// <summary>What an option's value is, which decides the values that can only be a slip.</summary>
internal enum ValueKind
{
    /// <summary>A path, a number or a keyword. It is not empty, and does not look like an option.</summary>
    Plain,

    /// <summary>The same, but an empty one means none.</summary>
    Optional,

    /// <summary>Names of variables, which may be none, and may start with a minus.</summary>
    Words,
}

/// <summary>
/// Finds what the parser lets through. It takes whatever follows an option as its value, and a misspelt option as a
/// file.
/// </summary>
internal static class ArgumentCheck
{
    /// <summary>
    /// Joins an option to a value that begins with a minus, such as <c>-q:1</c>, which the parser would cut apart.
    /// </summary>
    public static string[] WithWordsJoined(string[] args, Command root)
    {
        var command =
            root.Subcommands.FirstOrDefault(child => args is [var name, ..] && child.Name == name) as ToolCommand;
        var joined = new List<string>();
        var operands = Array.IndexOf(args, "--");
        for (var i = 0; i < args.Length; i++)
        {
            var takesWords = command?.KindOf(args[i]) == ValueKind.Words && (operands < 0 || i < operands);
            if (takesWords && i + 1 < args.Length && args[i + 1] is ['-', _, ..] && !IsLongOption(args[i + 1]))
                joined.Add($"{args[i]}={args[++i]}");
            else
                joined.Add(args[i]);
        }

        return [.. joined];

        bool IsLongOption(string word) =>
            word is "--" or "--help" || command!.Options.Any(option => option.Name == NameOf(word));
    }

    public static string? ProblemWith(string[] args, ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var names = command.Options.SelectMany(option => option.Aliases.Prepend(option.Name)).Append("--help").ToList();
        if (command is ToolCommand leaf && ProblemWithValues(args, leaf, names) is { } problem)
            return problem;

        var operands = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash).ToList();
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens);
        var stray = arguments.FirstOrDefault(token => token.Value is ['-', _, ..] && operands.Contains(token))?.Value
            ?? (parsed.UnmatchedTokens is [var unmatched, ..] ? unmatched : null);
        return stray switch
        {
            null => parsed.Errors is [var error, ..] ? error.Message : null,
            ['-', _, ..] => $"There is no option '{stray}'.{NearestWords.Suggestion(NameOf(stray), names)}",
            _ when command is ToolCommand => $"'{stray}' is not an expected argument.",
            _ => $"'{stray}' is not a command{(command.Parents.Any() ? "" : " or a file")}."
                + NearestWords.Suggestion(stray, command.Subcommands.Select(child => child.Name)),
        };
    }

    private static string? ProblemWithValues(string[] args, ToolCommand command, List<string> names)
    {
        for (var i = 0; i < args.Length && args[i] != "--"; i++)
        {
            var name = NameOf(args[i]);
            if (command.KindOf(name) is not { } kind)
                continue;
            if (args[i].Length == name.Length + 1)
                return $"{name} has nothing after its '{args[i][^1]}'. A shell variable may be empty.";
            if (args[i].Length > name.Length || ++i == args.Length)
                continue;

            var value = args[i];
            if (kind == ValueKind.Plain && string.IsNullOrWhiteSpace(value))
                return $"{name} has an empty value. A shell variable may be empty.";
            var isLong = value.StartsWith("--", StringComparison.Ordinal);
            var isKnown = value == "--" || names.Contains(NameOf(value)) || value is "-h" or "-?";
            if (kind == ValueKind.Words ? isLong && isKnown : isLong || isKnown)
                return $"{name} needs a value, but is followed by {value}. If that is the value, write {name}={value}.";
        }

        return null;
    }

    // The parser joins an option and its value by either sign.
    private static string NameOf(string argument) =>
        argument.Split('=', ':')[0];
}
