using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using YcActors.App.Cli;

namespace YcActors.App.Tests.Cli;

/// <summary>What a command printed, and how it ended.</summary>
internal sealed record CommandRun(int ExitCode, string Output, string Error)
{
    public string[] Lines => Output.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n');

    public JsonElement Json => ExitCode == 0 ? JsonElement.Parse(Output) : throw new InvalidOperationException(Error);

    /// <summary>Runs the command in this process.</summary>
    public static async Task<CommandRun> Of(Command command, params string[] args)
    {
        using StringWriter output = new(), error = new();
        var exitCode = await Runner.Run(new RootCommand { command }, [command.Name, .. args], output, error);
        return new(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>How to start the real tool, for what needs a process: its wiring, standard input, signals and locale.</summary>
    public static ProcessStartInfo Tool(params string[] args) =>
        new(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [typeof(Runner).Assembly.Location, .. args])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    public static async Task<CommandRun> Of(Process process, string input = "")
    {
        try
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.StandardInput.WriteAsync(input);
            process.StandardInput.Close();
            await process.WaitForExitAsync().WaitAsync(Eventually.Patience);
            return new(process.ExitCode, await output, await error);
        }
        finally
        {
            process.Kill();
        }
    }
}
