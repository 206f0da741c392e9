using System.CommandLine;
using YcActors.Formats;
using YcActors.Formats.Text;

namespace YcActors.App.Cli;

/// <summary>Runs a command line, and turns the ways that it can end into exit codes.</summary>
internal static class Runner
{
    public const int BadInput = 2;
    public const int Interrupted = 130;

    // A server may need a minute to hand its cranes over and leave its cluster.
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(75);

    public static async Task<int> Run(RootCommand root, string[] args, TextWriter output, TextWriter error, CancellationToken stop = default)
    {
        Examples.ShowInHelp(root);

        // Without a replacer, a value that begins with @ is a value and not a file of arguments.
        var parse = root.Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (UsageFaults.In(parse) is [_, ..] faults)
        {
            faults.ForEach(fault => error.WriteLine(Printable.Of(fault)));
            var command = parse.CommandResult.Command;
            error.WriteLine($"See: yc {(command == root ? "" : command.Name + " ")}--help");
            return BadInput;
        }

        try
        {
            return await parse.InvokeAsync(
                new() { Output = output, Error = error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeToStop },
                stop);
        }
        catch (BadInputException fault)
        {
            error.WriteLine(fault.Message);
            return BadInput;
        }
        catch (OperationCanceledException stopped) when (stopped.InnerException is not TimeoutException)
        {
            return Interrupted;
        }
    }

    extension(ParseResult parse)
    {
        /// <summary>Where results go.</summary>
        public TextWriter Output => parse.InvocationConfiguration.Output;

        /// <summary>Where warnings and progress go.</summary>
        public TextWriter Error => parse.InvocationConfiguration.Error;
    }
}
