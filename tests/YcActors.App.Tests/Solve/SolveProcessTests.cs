using System.Diagnostics;
using YcActors.App.Tests.Cli;

namespace YcActors.App.Tests.Solve;

public class SolveProcessTests
{
    [Fact]
    public async Task Standard_input_is_read_alike_in_any_locale_and_time_zone()
    {
        var tool = CommandRun.Tool("solve", "-", "--format", "csv");
        (tool.Environment["LC_ALL"], tool.Environment["TZ"]) = ("de_DE.UTF-8", "Europe/Berlin");
        using var process = Process.Start(tool)!;

        // Berlin's clocks skip this hour.
        var run = await CommandRun.Of(process, "id,arrival,slot,service\nA,2026-03-29 01:30,1,0.5\nB,2026-03-29 03:30,1,1.5\n");

        Assert.Equal(["standard input,A,1,0,0,0.5,0", "standard input,B,1,7200,7200,7201.5,0"], run.Lines[1..]);
    }

    // Ctrl-C takes the same path, but a test that runs in the background inherits its signal as ignored.
    [SkippableFact]
    public async Task A_signal_to_stop_prints_the_best_plan_so_far()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no signals.");
        using var folder = new TempFolder();
        var jobs = folder.Write("jobs.csv", SolveCommandTests.Backlog(40));
        using var process = Process.Start(CommandRun.Tool("solve", jobs, "--algorithm", "exhaustive", "--time-limit", "5m", "--format", "json"))!;

        var warning = await process.StandardError.ReadLineAsync().WaitAsync(Eventually.Patience);
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]);
        var result = (await CommandRun.Of(process)).Json;

        Assert.Contains("The jobs are in 2 blocks", warning);
        Assert.Equal((false, 40), (result.GetProperty("optimal").GetBoolean(), result.GetProperty("sequence").GetArrayLength()));
    }
}
