using System.Net;
using System.Net.Http.Json;
using YcActors.App.Report;
using YcActors.App.Simulate;
using YcActors.App.Tests.Cli;

namespace YcActors.App.Tests.Past;

public sealed class HistoryRouteTests
{
    private const string Lifts = "/v1/history/lifts";

    [Fact]
    public async Task A_shift_is_remembered_summed_paged_replayed_and_reported()
    {
        await using var yard = await RememberedYard.Open();
        await yard.Client.Send("gate.passed", new { vehicleId = "<T1>", gate = "north" });
        yard.Pass(200);
        await yard.Arrive("J1", 11, vehicleId: "<T1>");
        await yard.Arrive("J2", 21);
        await yard.Arrive("J3", 5, "B1");
        await yard.Lift("J1", after: 30, takes: 100);
        await yard.Lift("J2", after: 30, takes: 80);
        await yard.Lift("J3", after: 3360, takes: 90, "YC2");
        await yard.Arrive("gone", 3);
        await yard.Post("/v1/jobs/gone/cancel");

        string[] fields = ["id", "crane", "block", "slot", "waitSeconds", "gantryMetres"];
        Assert.Equal(
            ["J1 YC1 A1 11 30 65", "J2 YC1 A1 21 160 65", "J3 YC2 B1 5 3600 26"], await yard.Lines(Lifts, fields));
        Assert.Equal(["J3"], await yard.Lines($"{Lifts}?crane=YC2", "id"));
        Assert.Equal(["J3"], await yard.Lines($"{Lifts}?from=2026-03-02T11:00+01:00", "id"));

        fields = ["key", "lifts", "cancelled", "meanWaitSeconds", "gantryMetres", "busySeconds"];
        Assert.Equal(["YC1 2 0 95 130 180", "YC2 1 0 3600 26 90"], await Summary("crane"));
        Assert.Equal(["A1 2 1 95 130 180", "B1 1 0 3600 26 90"], await Summary("block"));
        Assert.Equal(
            ["2026-03-02T09:00:00.000Z 2 0 95 130 180", "2026-03-02T10:00:00.000Z 1 1 3600 26 90"],
            await Summary("hour"));
        Task<string[]> Summary(string by) => yard.Lines($"/v1/history/summary?by={by}", fields);

        using var first = await yard.Client.Http.GetAsync($"{Lifts}?limit=2");
        Assert.Equal(["J3"], await yard.Lines(first.Headers.GetValues("Link").Single().Split('<', '>')[1], "id"));

        var visit = Assert.Single((await yard.Client.Get("/v1/history/story?of=<T1>")).AsArray())!;
        Assert.Equal((SetClock.Start, "J1"), ((DateTimeOffset)visit["gate"]!["time"]!, (string?)visit["job"]!["id"]));

        var list = yard.Data.Write("lifts.csv", await yard.Client.Http.GetStringAsync($"{Lifts}?format=csv"));
        var replay = await CommandRun.Of(
            SimulateCommand.Create(), list, "--terminal", yard.Node!.TerminalPath, "--policies", "recorded",
            "--format", "json");
        Assert.Equal("", replay.Error);

        // J3 waits only for its 12 s of gantry, since a replayed driver takes no break.
        Assert.Equal(67.333, replay.Json.GetProperty("policies")[0].GetProperty("meanWaitSeconds").GetDouble());

        var report = await Report(yard);
        Assert.Contains("Trucks waited <em>21 min 3 s</em> on average", report);
        Assert.Contains("&lt;T1&gt;", report);
        Assert.DoesNotMatch("by work|by vessel|by quay crane|moves an hour", report);
        Assert.Contains("local cancelled job &#39;gone&#39;", report);

        foreach (var query in "from=soon from=2026-03-03&to=2026-03-02 limit=0 after=J1 format=xml crane=%00".Split())
            Assert.Equal(HttpStatusCode.BadRequest, await yard.Client.StatusOf($"GET {Lifts}?{query}"));
    }

    [Fact]
    public async Task Each_thing_counts_once_through_repeats_mistakes_reused_ids_and_a_lost_queue()
    {
        await using var yard = await RememberedYard.Open();
        await yard.Arrive("J", 11);
        await yard.Lift("J", after: 30, takes: 1);
        await yard.Post("/v1/jobs/J/reopen");
        Assert.Empty(await yard.Lines(Lifts, "id"));

        await yard.Lift("J", after: 9, takes: 100);
        await yard.Client.Send("lift.completed", new { jobId = "J", craneId = "YC1" });
        await yard.Client.Send("crane.stopped", new { craneId = "YC2" });
        await yard.Client.Send("crane.stopped", new { craneId = "YC2" });
        yard.Pass(13 * 3600);
        await yard.Client.Send("crane.resumed", new { craneId = "YC2" });
        await yard.Arrive("J", 21);
        await yard.Lift("J", after: 50, takes: 100);
        (await yard.Client.Http.PutAsJsonAsync("/v1/cranes/YC2/position", new { block = "A1", slot = 36 })).Dispose();

        async Task Check()
        {
            var lifts = await yard.Lines(Lifts, "id", "slot", "waitSeconds", "gantryMetres");
            Assert.Equal(["J 11 40 65", "J 21 50 65"], lifts);
            var events = await yard.Lines("/v1/history/events", "kind", "crane", "by");
            Assert.Equal(
                ["action  local", "action  local", "resume YC2 ", "rowChange YC2 ", "stop YC2 "], events.Order());
        }

        await Check();
        Assert.Contains("\nJ#2,", await yard.Client.Http.GetStringAsync($"{Lifts}?format=csv"));
        await yard.Restart();
        await Check();

        // As if the node had been killed before it wrote any of it.
        await yard.Stop();
        Sql.Run(yard.Data.Root, "DELETE FROM history_jobs; DELETE FROM history_events");
        await yard.Restart();
        await Check();
    }

    internal static async Task<string> Report(RememberedYard yard)
    {
        var path = yard.Data.PathOf("report.html");
        var run = await CommandRun.Of(
            ReportCommand.Create(), "--data", yard.Data.Root, "--from", "2026-03-02", "--to", "2026-03-03",
            "--terminal", yard.Node!.TerminalPath, "--out", path);
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        return await File.ReadAllTextAsync(path);
    }
}
