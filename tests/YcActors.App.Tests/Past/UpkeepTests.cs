using System.Net;
using System.Text.Json.Nodes;
using YcActors.Server.Hosting;

namespace YcActors.App.Tests.Past;

public sealed class UpkeepTests
{
    [Fact]
    public async Task Plans_take_up_the_real_times_keep_them_over_a_restart_and_drop_them_when_told_to()
    {
        await using var yard = await RememberedYard.Open();
        await yard.Arrive("J0", 1);
        for (var job = 0; job < 22; job++)
        {
            // Each move is 10 slots, which the file takes to be 30 s.
            await yard.Arrive($"J{job + 1}", job % 2 == 0 ? 11 : 1);
            await yard.Lift($"J{job}", after: 40, takes: job == 5 ? 1 : 156);
        }

        await Planned(gantry: 40, lift: 156);
        await yard.Restart();
        await Planned(gantry: 40, lift: 156);
        var timings = await yard.Client.Get("/v1/timings");
        Assert.Equal((156, 21), ((int)timings["lifts"]![0]!["seconds"]!, (int)timings["lifts"]![0]!["lifts"]!));

        var file = JsonNode.Parse(RememberedYard.Terminal)!;
        file["dispatch"] = new JsonObject { ["learnTimes"] = false };
        await File.WriteAllTextAsync(yard.Node!.TerminalPath, file.ToJsonString());
        await yard.Post("/v1/terminal/reload");
        await Planned(gantry: 30, lift: 120);

        Task Planned(int gantry, int lift) => yard.Client.CraneOnce("YC1", crane =>
            crane["plan"]!["sequence"] is JsonArray { Count: 1 } and [{ } next]
            && (DateTimeOffset)next["start"]! == yard.Now.AddSeconds(gantry)
            && (DateTimeOffset)next["finish"]! == yard.Now.AddSeconds(gantry + lift));
    }

    [Fact]
    [Trait("Runs", "long")]
    public async Task Keep_removes_what_is_old_and_finished_and_leaves_open_work()
    {
        await using var yard = new RememberedYard { JobSilence = TimeSpan.FromMilliseconds(200) };
        await yard.Restart();
        await yard.Arrive("old", 5, vehicleId: "left");
        await yard.Lift("old", after: 10, takes: 100);
        await yard.Arrive("open", 9, vehicleId: "waiting");
        await yard.Post("/v1/cranes/YC2/stop");
        yard.Pass(60);
        Assert.Single(await yard.Lines("/v1/history/lifts", "id"));

        await yard.Restart((ServeSettings.Keep, "1s"));
        const string stored = """
            SELECT group_concat(name, ' ') FROM (
                SELECT persistence_id AS name FROM journal WHERE manifest IN ('job.3', 'vehicle.3')
                UNION SELECT id FROM history_jobs UNION SELECT id FROM history_events ORDER BY name)
            """;
        await Eventually.Until(
            () => Task.FromResult(Sql.Run(yard.Data.Root, stored)), names => names == "job-open vehicle-waiting");

        await yard.Restart();
        Assert.Equal(HttpStatusCode.NotFound, await yard.Client.StatusOf("GET /v1/jobs/old"));
        await yard.Lift("open", after: 10, takes: 100);
        Assert.Equal(["open"], await yard.Lines("/v1/history/lifts?from=2026-03-02T09:02", "id"));
    }

    [Fact]
    public async Task A_node_is_not_ready_while_its_database_refuses_writes()
    {
        await using var yard = await RememberedYard.Open();
        Task Ready(HttpStatusCode status) =>
            Eventually.Until(() => yard.Client.StatusOf("GET /readyz"), seen => seen == status);

        // Nobody sends anything, so only the node's own probe can find out.
        Sql.Run(yard.Data.Root, "CREATE TRIGGER f BEFORE INSERT ON yard_probe BEGIN SELECT RAISE(ABORT, 'full'); END");
        await Ready(HttpStatusCode.ServiceUnavailable);
        Sql.Run(yard.Data.Root, "DROP TRIGGER f");
        await Ready(HttpStatusCode.OK);

        // The probe's few bytes still fit, but an event's do not.
        Sql.Run(yard.Data.Root, "CREATE TRIGGER f BEFORE INSERT ON journal BEGIN SELECT RAISE(ABORT, 'full'); END");
        using var refused = await yard.Client.Post(
            Harness.YardClient.Event("job.announced", new { jobId = "J", block = "A1", slot = 1 }));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, refused.StatusCode);
        await Ready(HttpStatusCode.ServiceUnavailable);
    }
}
