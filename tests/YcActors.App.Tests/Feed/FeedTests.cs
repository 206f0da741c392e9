using System.Diagnostics;
using YcActors.App.Feed;
using YcActors.App.Tests.Cli;
using YcActors.App.Tests.Harness;
using YcActors.Server.Security;

namespace YcActors.App.Tests.Feed;

public sealed class FeedTests : IDisposable
{
    private const string Secret = "the-trucks-own-secret";

    // The feed runs in real time, so this yard is quick: a lift takes 0.2 s, and the crane crosses its block in as much.
    private const string QuickYard = """
        {"serviceSeconds":0.2,"slotLengthMetres":1,"gantrySpeedKmh":72,
         "rows":[{"id":"A","blocks":[{"id":"A1","slots":5}]}],"cranes":[{"id":"YC1","block":"A1","slot":1}]}
        """;

    private readonly TempFolder _folder = new();

    private string Terminal => field ??= _folder.Write("terminal.json", QuickYard);

    [SkippableFact]
    [Trait("Runs", "long")]
    public async Task With_a_key_it_feeds_on_through_a_crash_and_through_the_loss_of_the_data()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no signals.");
        var keys = new Dictionary<string, string> { ["YC_API_KEYS"] = $"trucks:feed:{Secret}" };
        YcProcess Serve(string data, int port) => new(["serve", "--terminal", Terminal, "--data", _folder.PathOf(data), "--urls", $"http://127.0.0.1:{port}"], keys);

        using var first = Serve("data", port: 0);
        using var client = await first.Connect();
        var url = client.Http.BaseAddress!;
        client.Http.DefaultRequestHeaders.Authorization = new("Bearer", Secret);
        var tool = CommandRun.Tool("feed", "--terminal", Terminal, "--to", $"{url}", "--rate", "1000", "--for", "2m");
        tool.Environment[FeedCommand.KeyVariable] = Secret;
        using var feed = Process.Start(tool)!;
        await LiftIsDone(client);
        await first.Kill();

        foreach (var data in new[] { "data", "no-data" })
        {
            using var again = Serve(data, url.Port);
            (await again.Connect()).Dispose();
            await LiftIsDone(client);
        }

        using var signal = Process.Start("sh", ["-c", $"kill -TERM {feed.Id}"]);
        var run = await CommandRun.Of(feed);

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("Trying again until it answers", run.Error);
        Assert.StartsWith("Summary of", run.Output);
        Assert.DoesNotContain(Secret, run.Error + run.Output);
    }

    [Fact]
    [Trait("Runs", "long")]
    public async Task It_closes_what_an_earlier_feed_left_open_and_no_other_job()
    {
        await using var node = await TestNode.Start(QuickYard);
        foreach (var jobId in new[] { "SIM-0-J1", "real" })
            await node.Client.Send("job.announced", new { jobId, block = "A1", slot = 2 });

        using var feed = new YcProcess(["feed", "--terminal", Terminal, "--to", $"{node.Node.Url}"]);

        await Eventually.Until(() => node.Client.Job("SIM-0-J1"), job => (string?)job["state"] == "cancelled");
        Assert.NotEqual("cancelled", (string?)(await node.Client.Job("real"))["state"]);
    }

    [Fact]
    public async Task A_wrong_key_or_another_terminal_is_named_as_the_cause()
    {
        await using var node = await TestNode.Start(QuickYard, configure: values => values.With(ApiKeys.Listed, $"trucks:feed:{Secret}"));
        Task<CommandRun> Feed(string terminal, string key) => CommandRun.Of(
            FeedCommand.Create(), "--terminal", _folder.Write("other.json", terminal), "--to", $"{node.Node.Url}", "--api-key-file", _folder.Write("key", key), "--for", "1m");

        var (wrongKey, otherYard) = (await Feed(QuickYard, "some-other-secret"), await Feed(QuickYard.Replace("YC1", "YC9"), Secret + "\n"));

        Assert.Equal((2, 2), (wrongKey.ExitCode, otherYard.ExitCode));
        Assert.Contains("answered 401 Unauthorized. Set YC_API_KEY", wrongKey.Error);
        Assert.Contains("the dispatcher has no crane 'YC9'", otherYard.Error);
    }

    public void Dispose() => _folder.Dispose();

    private static async Task LiftIsDone(YardClient client)
    {
        var begun = false;
        await foreach (var (name, job) in client.Stream())
        {
            var state = name == "job" ? (string?)job["state"] : null;
            if (begun && state == "done")
                return;
            begun |= state == "lifting";
        }

        Assert.Fail("The stream ended before a lift did.");
    }
}
