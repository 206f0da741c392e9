using System.Text.Json.Nodes;
using YcActors.App.Tests.Connectors;
using YcActors.App.Tests.Controls;
using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Past;
using YcActors.App.Tests.Vehicles;
using YcActors.Server.Hosting;

namespace YcActors.App.Tests.Kafka;

[Trait("Runs", "long")]
public sealed class KafkaTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [SkippableFact]
    public async Task Events_from_before_the_first_start_go_in_and_instructions_and_rejections_come_out()
    {
        using var kafka = new KafkaCluster();
        var (first, wrong) =
            (Announcement("J1", 5), YardClient.Event("crane.stopped", new { craneId = "no" }, id: "c"));
        await kafka.Produce("yc.events", [first, "{", first, wrong, "", new JsonArray(Announcement("J2", 30))]);
        await kafka.Produce(
            "yc.events", ["""{"jobId": "J2"}"""],
            "-H", "ce_specversion=1.0", "-H", "ce_source=/tos", "-H", "ce_id=1", "-H", "ce_type=yard.job.cancelled");

        await using var yard = await ControlledYard.Open((KafkaSettings.Brokers, kafka.Brokers));

        Assert.Equal(1, (int)(await yard.Client.Source("yc.events", "accepted", 3))["duplicates"]!);
        await yard.Client.Open("J1@5");
        var rejected = await Eventually.Until(() => kafka.Read("yc.rejected"), all => all.Count == 2);
        Assert.Equal(
            ["1 body ", "3 craneId c"],
            rejected.Select(each => $"{each.Value!["offset"]} {each.Value["field"]} {each.Value["id"]}").Order());
        await Told(kafka, "YC1", "J1");

        await kafka.Produce("yc.events", [YardClient.Event("lift.completed", new { jobId = "J1", craneId = "YC1" })]);
        await Told(kafka, "YC1", null);
    }

    [SkippableFact]
    public async Task An_absent_broker_is_shown_stops_nothing_and_is_told_the_latest_once_it_is_back()
    {
        using var kafka = new KafkaCluster();
        await using var yard = await ControlledYard.Open((KafkaSettings.Brokers, kafka.Brokers));
        await kafka.Produce("yc.events", [Announcement("J1", 5)]);
        await Told(kafka, "YC1", "J1");

        kafka.SetDown(true);
        await yard.Client.Troubled("yc.events", "no connection to Kafka");
        await yard.Client.Send("job.cancelled", new { jobId = "J1" });
        await yard.Arrive("J2", "A1", 7);
        await yard.Client.Troubled("yc.instructions", "no connection to Kafka");
        kafka.SetDown(false);

        await Told(kafka, "YC1", "J2");
        await kafka.Produce("yc.events", [Announcement("J3", 9)]);
        await yard.Client.Open("J2@7 J3@9");
        await yard.Client.Troubled("yc.events", null);
        await yard.Client.Troubled("yc.instructions", null);
    }

    [SkippableFact]
    public async Task Shadow_mode_withdraws_the_instructions_that_stand_and_publishes_no_other_record()
    {
        using var kafka = new KafkaCluster();
        await using var yard = await ControlledYard.Open((KafkaSettings.Brokers, kafka.Brokers));
        await yard.Arrive("J1", "A1", 5);
        await Told(kafka, "YC1", "J1");

        await yard.Stop();
        yard.Settings.Add((ServeSettings.Shadow, "true"));
        await yard.Start();

        Assert.Equal(["YC1"], (await Told(kafka, "YC1", null)).Select(record => record.Key).Distinct());
    }

    [SkippableFact]
    public async Task No_offset_is_committed_while_the_database_refuses_and_a_kill_then_loses_nothing()
    {
        using var kafka = new KafkaCluster();
        var terminal = _folder.Write("terminal.json", Lanes.Terminal);
        using var killed = YcProcess.Serve(terminal, _folder.Root, "--kafka", kafka.Brokers);
        using var before = await killed.Connect();
        await kafka.Produce("yc.events", [Undated("J0", 1)]);
        await Eventually.Until(() => Task.FromResult(kafka.Committed("yc", "yc.events")), offset => offset == 1);

        Sql.Run(_folder.Root, "CREATE TRIGGER f BEFORE INSERT ON journal BEGIN SELECT RAISE(ABORT, 'full'); END");
        await kafka.Produce("yc.events", [Undated("J1", 2), Undated("J2", 3)]);

        // By then the library has had three turns to commit.
        await before.Source("yc.events", source => (double)source["lagSeconds"]! > 3);
        Assert.Equal(1, kafka.Committed("yc", "yc.events"));
        await killed.Kill();

        Sql.Run(_folder.Root, "DROP TRIGGER f");
        using var again = YcProcess.Serve(terminal, _folder.Root, "--kafka", kafka.Brokers);
        using var after = await again.Connect();
        await after.Open("J0@1 J1@2 J2@3");
        await Eventually.Until(() => Task.FromResult(kafka.Committed("yc", "yc.events")), offset => offset == 3);

        static JsonObject Undated(string jobId, int slot) =>
            YardClient.Event("job.announced", new { jobId, block = "A1", slot });
    }

    [SkippableFact]
    public async Task A_backlog_of_old_fixes_wakes_no_vehicle_on_the_way_to_the_job_behind_it()
    {
        using var kafka = new KafkaCluster();
        var fixes = Enumerable.Range(0, 5000).Select(at => Lanes.Located($"T{at % 500}", at: -3600, east: 0));
        await kafka.Produce(
            "yc.events", [.. fixes.Chunk(500).Select(some => new JsonArray(some)), Announcement("J1", 5)]);

        await using var node = await TestNode.Start(
            Lanes.Terminal, new SetClock(), values => values.With(KafkaSettings.Brokers, kafka.Brokers));

        await node.Client.Open("J1@5");
        await node.Client.Source("yc.events", "accepted", 5001);
        Assert.DoesNotContain("T", await node.Running(Actors.Messages.VehicleMessage.Kind));
    }

    [SkippableFact]
    public async Task Without_the_flag_nothing_of_Kafka_is_loaded()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux lists a process's files.");
        using var kafka = new KafkaCluster();

        Assert.Equal((false, true), (await Loads(), await Loads("--kafka", kafka.Brokers)));

        async Task<bool> Loads(params string[] flags)
        {
            using var yc = YcProcess.Serve(_folder.Write("terminal.json", Lanes.Terminal), _folder.Root, flags);
            using var yard = await yc.Connect();
            await Task.WhenAll(yard.Get("/v1/status"), yard.Get("/openapi/v1.json"));
            return File.ReadAllText($"/proc/{yc.Id}/maps").Contains("kafka", StringComparison.OrdinalIgnoreCase);
        }
    }

    public void Dispose() => _folder.Dispose();

    private static JsonObject Announcement(string jobId, int slot) =>
        YardClient.Event("job.announced", new { jobId, block = "A1", slot, arrival = SetClock.Start }, SetClock.Start);

    private static Task<List<(string? Key, JsonNode? Value)>> Told(KafkaCluster kafka, string crane, string? job) =>
        Eventually.Until(
            () => kafka.Read("yc.instructions"),
            all => all.FindLast(record => record.Key == crane) is { Key: not null, Value: var last }
                && (job is null ? last is null : (string?)last?["jobId"] == job));
}
