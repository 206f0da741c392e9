using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using YcActors.Formats.Text;

namespace YcActors.App.Cli;

/// <summary>What is wrong with a command line.</summary>
internal static class UsageFaults
{
    public static List<string> In(ParseResult parse)
    {
        var command = parse.CommandResult.Command;
        if (parse.Action is not ParseErrorAction && parse.Action != command.Action)
            return [];

        // The parser would take a misspelt flag for a file name.
        var operands = parse.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens).Select(token => token.Value);
        if (operands.Concat(parse.UnmatchedTokens).FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal)) is { } flag)
        {
            string[] flags = [.. command.Options.Where(option => !option.Hidden).Select(option => option.Name)];
            return [$"There is no option {flag}. {Spelling.Advice(flag.Split('=')[0], flags)}"];
        }

        if (command.Subcommands.Count > 0 && parse.UnmatchedTokens is [var name, ..])
            return [$"There is no command {Printable.Quoted(name)}. {Spelling.Advice(name, [.. command.Subcommands.Select(known => known.Name)])}"];

        return [.. parse.Errors.Select(fault => fault.Message)];
    }
}
