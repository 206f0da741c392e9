using System.Collections.Concurrent;
using System.Net;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using YcActors.App.Tests.Harness;
using static YcActors.App.Tests.Harness.YardClient;

namespace YcActors.App.Tests.Dispatch;

/// <summary>The real process, on a real database file.</summary>
public sealed class DurabilityTests : IDisposable
{
    private const int Rows = 4;
    private static readonly string[] States = ["expected", "waiting", "lifting", "done"];

    private readonly TempFolder _folder = new();
    private readonly ConcurrentQueue<(JsonObject Event, string Job, int State)> _acknowledged = [];

    [Fact]
    public async Task After_SIGKILL_under_load_nothing_acknowledged_is_lost_or_served_twice_and_plans_resume()
    {
        JsonNode before;
        using (var doomed = Serve())
        {
            using var client = await doomed.Connect();
            var drivers = Enumerable.Range(1, Rows).Select(row => WorkUntilTheProcessDies(client, row)).ToList();
            await Eventually.Until(() => Task.FromResult(_acknowledged.Count), count => count >= 300 || drivers.Exists(driver => driver.IsCompleted));
            before = await client.Get("/v1/cranes");
            await doomed.Kill();
            await Task.WhenAll(drivers);
        }

        using var restarted = Serve();
        using var after = await restarted.Connect();

        // The stream wakes no actor, so these plans were made with no traffic at all.
        var unplanned = before.AsArray().ToDictionary(crane => (string)crane!["id"]!, crane => (long)crane!["plan"]!["revision"]!);
        await foreach (var (name, data) in after.Stream())
        {
            var plans = name == "state" ? data["cranes"]!.AsArray().Select(crane => crane!["plan"]!) : name == "plan" ? [data] : [];
            foreach (var plan in plans.Where(plan => plan["sequence"]!.AsArray().Count > 0))
                Assert.True(!unplanned.Remove((string)plan["crane"]!, out var revision) || (long)plan["revision"]! > revision);
            if (unplanned.Count == 0)
                break;
        }

        var planned = (await after.Get("/v1/cranes")).AsArray().SelectMany(crane => OrderOf(crane!)).ToHashSet();
        foreach (var history in _acknowledged.GroupBy(step => step.Job, step => step.State))
        {
            var state = Array.IndexOf(States, (string?)(await after.Job(history.Key))["state"]);
            Assert.InRange(state, history.Max(), history.Max() + 1);
            Assert.False(States[state] is "lifting" or "done" && planned.Contains(history.Key));
        }

        Assert.Empty(unplanned);
        Assert.Equal(["duplicate"], (await after.Statuses(new JsonArray([.. _acknowledged.Select(step => step.Event)]))).Distinct());
    }

    [Fact]
    [Trait("Runs", "long")]
    public async Task A_write_that_fails_is_not_acknowledged_and_a_long_history_leaves_a_short_journal()
    {
        var announcement = Event("job.announced", new { jobId = "J", block = "B1", slot = 5 });
        var lastArrival = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds() + 600);
        using (var process = Serve())
        {
            using var client = await process.Connect();
            Sql("CREATE TRIGGER full BEFORE INSERT ON journal WHEN new.persistence_id = 'row-R1' BEGIN SELECT RAISE(FAIL, 'disk full'); END");
            using var refused = await client.Post(announcement);
            Assert.Equal((HttpStatusCode.ServiceUnavailable, true), (refused.StatusCode, refused.Headers.RetryAfter is not null));

            Sql("DROP TRIGGER full");
            await Eventually.Until(() => client.Post(announcement), response => response.IsSuccessStatusCode);
            await client.Statuses(new JsonArray([.. Enumerable.Range(0, 600).Select(_ =>
                Event("arrival.predicted", new { jobId = "J", arrival = lastArrival = lastArrival.AddSeconds(1) }, DateTimeOffset.UtcNow.AddSeconds(1)))]));
            await Eventually.Until(() => Task.FromResult(Sql("SELECT COUNT(*) FROM journal WHERE persistence_id = 'row-R1'")), entries => (long)entries! < 200);
            await process.Signal("TERM");
            Assert.Equal(0, await process.ExitCode());
        }

        using var restarted = Serve();
        using var after = await restarted.Connect();
        Assert.Equal(lastArrival, (DateTimeOffset)(await after.Job("J"))["arrival"]!);
    }

    public void Dispose() => _folder.Dispose();

    private YcProcess Serve() => YcProcess.Serve(_folder.Write("terminal.json", SharedYard.Terminal(Rows)), _folder.PathOf("data"));

    private object? Sql(string text)
    {
        using var connection = new SqliteConnection($"Data Source={_folder.PathOf("data/yard.db")};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(text, connection);
        return command.ExecuteScalar();
    }

    // Each job is announced in the next row and then moved here, so the kill may fall inside a move. Every third is left open.
    private async Task WorkUntilTheProcessDies(YardClient client, int row)
    {
        try
        {
            for (var number = 0; number < 10_000; number++)
            {
                var (jobId, craneId, slot) = ($"J{row}-{number}", $"YC{row}", (number % 36) + 1);
                (JsonObject Event, int State)[] steps =
                [
                    (Event("job.announced", new { jobId, block = $"B{(row % Rows) + 1}", slot }), 0),
                    (Event("job.announced", new { jobId, block = $"B{row}", slot, arrival = DateTimeOffset.UtcNow.AddMinutes(10 + number) }), 0),
                    (Event("vehicle.arrived", new { jobId }), 1),
                    (Event("lift.started", new { jobId, craneId }), 2),
                    (Event("lift.completed", new { jobId, craneId }), 3),
                ];
                foreach (var (step, state) in steps.Take(number % 3 == 0 ? 2 : steps.Length))
                {
                    Assert.Equal(["accepted"], await client.Statuses(step));
                    _acknowledged.Enqueue((step, jobId, state));
                }
            }
        }
        catch (HttpRequestException)
        {
        }
    }
}
