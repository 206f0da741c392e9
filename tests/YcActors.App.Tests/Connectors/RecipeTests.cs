using System.Text.Json;
using YcActors.App.Check;
using YcActors.App.Import;
using YcActors.App.Init;
using YcActors.App.Tests.Cli;
using YcActors.App.Tests.Controls;
using YcActors.App.Tests.Kafka;
using YcActors.App.Tests.Mqtt;
using YcActors.Server.Hosting;
using YcActors.Server.Settings;

namespace YcActors.App.Tests.Connectors;

/// <summary>The recipes as <c>yc init</c> writes them, on the terminal that its move history gives.</summary>
public sealed class RecipeTests : IAsyncLifetime, IDisposable
{
    // The examples are of 14 March 2026, from 06:15 UTC.
    private static readonly TimeSpan ToTheirDay = new DateTimeOffset(2026, 3, 14, 6, 31, 0, default) - SetClock.Start;

    private readonly TempFolder _folder = new();

    public async Task InitializeAsync()
    {
        await CommandRun.Of(InitCommand.Create(), _folder.Root);
        await CommandRun.Of(ImportCommand.Create(), _folder.PathOf("moves.xlsx"), "--out", _folder.PathOf("yard"));
    }

    [Theory]
    [InlineData("work", "work-list.csv", "announced announced announced announced announced announced")]
    [InlineData("moves", "work-list.moves.csv", "completed moved completed moved")]
    [InlineData("instructions", "debezium.jsonl", "announced announced announced moved completed moved cancelled")]
    [InlineData("gate", "gate.jsonl", "announced passed announced cancelled")]
    [InlineData("cranes", "tic40.json", "moved moved")]
    public async Task Check_prints_the_events_of_each_example(string source, string example, string types)
    {
        string[] flags =
            ["--sources", SourcesOf(example), "--sample", $"{source}={PathOf(example)}", "--format", "json"];

        foreach (var terminal in new[] { [], new[] { "--terminal", _folder.PathOf("yard/terminal.json") } })
        {
            var events =
                (await CommandRun.Of(CheckCommand.Create(), [.. flags, .. terminal])).Json.GetProperty("events");
            Assert.Equal(types, string.Join(' ', events.EnumerateArray().Select(TypeOf)));
        }

        static string TypeOf(JsonElement made) => made.GetProperty("type").GetString()!.Split('.')[^1];
    }

    [Theory]
    [InlineData("gate", "C1-027", "C9-027", "gate.jsonl, line 1, yard.job.announced: block: ")]
    [InlineData("gate", "truck_license_nbr", "plate", "vehicleId: is missing (\"truck_license_nbr\" gives nothing)")]
    [InlineData("gates", "x", "x", "There is no source \"gates\". Did you mean \"gate\"?")]
    public async Task Check_ends_with_the_cause_where_a_sample_would_be_refused(
        string source, string right, string wrong, string cause)
    {
        var sample = _folder.Write("gate.jsonl", File.ReadAllText(PathOf("gate.jsonl")).Replace(right, wrong));

        var run = await CommandRun.Of(
            CheckCommand.Create(), "--sources", SourcesOf("gate.jsonl"), "--sample", $"{source}={sample}",
            "--terminal", _folder.PathOf("yard/terminal.json"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    [Trait("Runs", "long")]
    public async Task The_work_list_fills_the_queues_and_the_gate_predicts_its_truck()
    {
        Directory.CreateDirectory(PathOf("inbox"));
        File.Copy(PathOf("work-list.csv"), PathOf("inbox/work-list.csv"));
        File.SetLastWriteTimeUtc(
            PathOf("inbox/work-list.csv"), (SetClock.Start + ToTheirDay).AddMinutes(-15).UtcDateTime);
        await using var listed = await Open("work-list.csv");
        await using var gated = await Open("gate.jsonl");

        Assert.Equal(
            "accepted accepted accepted accepted", await gated.Post("gate", File.ReadAllText(PathOf("gate.jsonl"))));
        var job = await gated.Client.Job("52001");
        Assert.Equal(("2026-03-14T06:34:00.000Z", "gate"), ((string?)job["arrival"], (string?)job["arrivalSource"]));
        Assert.Equal("""[{"id":"main","driveSeconds":180,"learntSeconds":180}]""",
            (await gated.Client.Get("/v1/predictions"))["gates"]!.ToJsonString());

        Assert.Empty((await listed.Client.Source("work", "accepted", 6))["problems"]!.AsArray());
        await Eventually.Until(
            () => listed.Client.Job("DEMU0000032 Load pick"), load => (string?)load["arrivalSource"] == "quay");

        // The two moves leave the list before they show in the history.
        File.WriteAllLines(PathOf("inbox/work-list.csv"), File.ReadLines(PathOf("work-list.csv")).Where(IsRoadWork));
        await listed.Client.Source("work", "accepted", 6 + 2);
        Directory.CreateDirectory(PathOf("moves"));
        File.Copy(PathOf("work-list.moves.csv"), PathOf("moves/moves.csv"));
        await listed.Client.Source("moves", "accepted", 4);
        var done = await listed.Client.Job("DEMU0000032 Load pick");
        Assert.Equal("done YC4 TT2", $"{done["state"]} {done["crane"]} {done["vehicleId"]}");
        var shift = (await listed.Client.Get("/v1/history/summary"))[0]!;
        Assert.Equal("2 0 2", $"{shift["lifts"]} {shift["cancelled"]} {shift["quay"]!["moves"]}");

        static bool IsRoadWork(string line) => !line.Contains("SHIP");
    }

    [SkippableFact]
    public async Task Debezium_carries_one_job_to_its_end_and_cancels_another()
    {
        using var kafka = new KafkaCluster();
        await kafka.Produce("tos.n4.dbo.inv_wi", [.. File.ReadLines(PathOf("debezium.jsonl")), ""]);

        await using var yard = await Open("debezium.jsonl", (KafkaSettings.Brokers, kafka.Brokers));

        var source = await yard.Client.Source("instructions", "accepted", 7);
        Assert.Equal((0, 2), ((int)source["rejected"]!, (int)source["unmatched"]!));
        var (done, gone) = (await yard.Client.Job("700101"), await yard.Client.Job("700102"));
        Assert.Equal("done YC1 TT1 cancelled", $"{done["state"]} {done["crane"]} {done["vehicleId"]} {gone["state"]}");
    }

    [SkippableFact]
    public async Task TIC_positions_move_the_cranes_to_their_actual_bays()
    {
        using var broker = new Mosquitto();
        await broker.Start();
        await using var yard = await Open("tic40.json", (MqttSettings.Url, broker.Url), (ServeSettings.Shadow, "true"));

        await broker.Publish("tic40/che/all", File.ReadAllText(PathOf("tic40.json")));

        await yard.Client.CraneOnce("YC1", crane => (int)crane["position"]!["slot"]! == 7);
        await yard.Client.CraneOnce("YC4", crane => (int)crane["position"]!["slot"]! == 14);
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => _folder.Dispose();

    private string PathOf(string file) => _folder.PathOf($"recipes/{file}");

    private string SourcesOf(string example) => PathOf($"{example.Split('.')[0]}.sources.json");

    private Task<ControlledYard> Open(string example, params (Setting, string)[] more) => ControlledYard.Open(
        (ServeSettings.Sources, SourcesOf(example)), terminal: File.ReadAllText(_folder.PathOf("yard/terminal.json")),
        later: ToTheirDay, more: more);
}
