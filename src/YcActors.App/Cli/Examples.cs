using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Runtime.CompilerServices;

namespace YcActors.App.Cli;

/// <summary>The examples at the end of a command's <c>--help</c>.</summary>
internal static class Examples
{
    private static readonly ConditionalWeakTable<Command, string[]> Lines = [];

    public static T WithExample<T>(this T command, params string[] lines)
        where T : Command
    {
        Lines.AddOrUpdate(command, lines);
        return command;
    }

    public static void ShowInHelp(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples();
    }

    private sealed class HelpWithExamples : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var exitCode = new HelpAction().Invoke(parseResult);
            if (Lines.TryGetValue(parseResult.CommandResult.Command, out var lines))
                parseResult.Output.WriteLine($"{(lines.Length == 1 ? "Example" : "Examples")}:\n  {string.Join("\n  ", lines)}");
            return exitCode;
        }
    }
}
