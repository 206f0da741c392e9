using System.Diagnostics;
using YcActors.App.Demo;
using YcActors.App.Tests.Cli;
using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Simulate;
using YcActors.Server.Security;

namespace YcActors.App.Tests.Demo;

public sealed class DemoTests
{
    // Ctrl-C takes the same path, but a test that runs in the background inherits its signal as ignored.
    [SkippableFact]
    public async Task In_an_empty_folder_it_dispatches_on_its_own_predictions_and_leaves_only_a_summary()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no signals.");
        using var folder = new TempFolder();
        var tool = CommandRun.Tool("demo", "--urls", "http://127.0.0.1:0", "--speed", "200", "--for", "2m");
        (tool.WorkingDirectory, tool.Environment["TMPDIR"]) = (folder.Root, folder.Root);
        using var process = Process.Start(tool)!;

        var (sources, done) = (new HashSet<string?>(), new HashSet<string?>());
        using var client = new YardClient(await AddressPrintedBy(process));
        await foreach (var (name, job) in client.Stream())
        {
            if (name != "job" || job["for"] is not null)
                continue;
            sources.Add((string?)job["arrivalSource"]);
            if ((string?)job["state"] == "done" && done.Add((string?)job["id"]) && done.Count == 20)
                break;
        }

        using var signal = Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]);
        var run = await CommandRun.Of(process);

        Assert.Equal(0, run.ExitCode);

        // A fix may follow the gate pass at once, and a queue's job has no arrival for a moment.
        Assert.Equal(["announced", "gps", "observed", "quay"], sources.Except(["gate", null]).Order());
        Assert.Matches(@"Quay +\d+ moves, \d+\.\d an hour", run.Output);
        Assert.Matches(@"Lifts +([2-9]\d|\d{3}) by 7 cranes", run.Output);
        Assert.Contains("accepted, 0 rejected", run.Output);
        Assert.Contains("first come, first served", run.Output);
        Assert.Empty(Directory.EnumerateFileSystemEntries(folder.Root));
    }

    [Fact]
    public async Task It_stops_by_itself_when_its_time_is_up()
    {
        var run = await CommandRun.Of(DemoCommand.Create(), "--urls", "http://127.0.0.1:0", "--for", "10ms");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("Watch the yard at http://127.0.0.1:", run.Error);
    }

    [Fact]
    public async Task It_plays_a_real_shift_to_its_end_and_its_operator_accepts_the_transfer()
    {
        using var folder = new TempFolder();
        string[] files =
        [
            "--terminal", folder.Write("terminal.json", RealShift.Terminal),
            "--jobs", folder.Write("jobs.csv", RealShift.Jobs),
        ];

        var run = await CommandRun.Of(
            DemoCommand.Create(), [.. files, "--urls", "http://127.0.0.1:0", "--speed", "500", "--for", "1m"]);

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("3 by 1 crane, with 0 trucks still waiting", run.Output);
        Assert.Contains("accepted, 0 rejected", run.Output);
        Assert.Contains("a replay of the real cranes", run.Output);
    }

    [Fact]
    public async Task It_works_a_real_shifts_quay_and_compares_moves_an_hour_with_the_crews()
    {
        using var folder = new TempFolder();
        var boxes = Enumerable.Range(1, 6).Select(box =>
            $"J{box},{(150 * box) + 100},A1,{box},discharge,V,QC1,{box},YC1,{(150 * box) + 240},{150 * box}");
        var jobs = "id,arrival,block,slot,work,vessel,quayCrane,sequence,recordedCrane,recordedFinish,handedOverAt\n"
            + string.Join('\n', boxes);
        const string Terminal = """
            {"rows":[{"id":"A","blocks":[{"id":"A1","slots":36}]}],"cranes":[{"id":"YC1","block":"A1","slot":1}]}
            """;

        var run = await CommandRun.Of(
            DemoCommand.Create(), "--terminal", folder.Write("terminal.json", Terminal), "--jobs",
            folder.Write("jobs.csv", jobs), "--urls", "http://127.0.0.1:0", "--speed", "500", "--for", "1m");

        // Six boxes in the 750 s from the first hand-over to the last.
        Assert.Matches(@"Quay +6 moves, [\d.]+ an hour for each quay crane\s+Against +28.8 an hour under", run.Output);
        Assert.Contains("accepted, 0 rejected", run.Output);
    }

    [Fact]
    public void Off_loopback_it_makes_up_keys()
    {
        var open = new DemoAddress("http://0.0.0.0:5080");

        var keys = open.Settings.Get(ApiKeys.Listed);
        Assert.Equal((Role.Feed, Role.Operator), (keys.Find(open.FeedKey!)!.Role, keys.Find(open.OperatorKey!)!.Role));
        Assert.NotEqual(open.OperatorKey, new DemoAddress("http://0.0.0.0:5080").OperatorKey);
        Assert.Equal(new Uri("http://127.0.0.1:5080"), DemoAddress.Reachable(new Uri("http://0.0.0.0:5080")));
        Assert.Null(new DemoAddress("http://localhost:5080").OperatorKey);
    }

    private static async Task<Uri> AddressPrintedBy(Process process)
    {
        var said = "";
        while (await process.StandardError.ReadLineAsync().WaitAsync(Eventually.Patience) is { } line)
        {
            if (line.Split(' ') is ["Watch", "the", "yard", "at", var address, ..])
                return new Uri(address);
            said += line;
        }

        throw new InvalidOperationException(said);
    }
}
