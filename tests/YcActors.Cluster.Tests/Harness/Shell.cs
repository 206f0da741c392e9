using System.Diagnostics;

namespace YcActors.Cluster.Tests.Harness;

internal static class Shell
{
    /// <summary>Runs a program that must succeed, and returns its output.</summary>
    public static Task<string> Run(string program, params IEnumerable<string> arguments) =>
        Run(Eventually.Patience, program, arguments);

    public static async Task<string> Run(TimeSpan patience, string program, params IEnumerable<string> arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = "/",
        })!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync().WaitAsync(patience);
        Assert.True(process.ExitCode == 0, $"{program} ended with {process.ExitCode}: {await output}{await errors}");
        return await output;
    }
}
