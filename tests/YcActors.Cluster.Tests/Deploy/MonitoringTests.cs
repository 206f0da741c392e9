using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Mqtt;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Cluster.Tests.Deploy;

/// <summary>The shipped rules and dashboard, in a real Prometheus that scrapes a real node.</summary>
[Trait("Runs", "long")]
public sealed partial class MonitoringTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly HttpClient _api = new() { BaseAddress = new($"http://127.0.0.1:{Mosquitto.FreePort()}/api/v1/") };
    private Process? _prometheus;

    [SkippableFact]
    public async Task Every_query_finds_its_figures_and_alerts_are_raised_only_once_something_is_wrong()
    {
        var program = Mosquitto.Tool("prometheus");
        using var broker = new Mosquitto();
        await broker.Start();
        using var node = YcProcess.Serve(
            _folder.Write("terminal.json", LocalCluster.Terminal), _folder.Root, "--mqtt", broker.Url,
            "--sources", Paths.InRepository("config/recipes/gate.sources.json"));
        using var yard = await node.Connect();
        StartPrometheus(program, yard.Http.BaseAddress!.Authority);
        await Serve(yard, "first");
        (await yard.Post(YardClient.Event("job.announced", new { jobId = "nowhere" }))).Dispose();
        await Eventually.Until(() => Query("yc_vehicle_wait_seconds_count"), found => found.Count > 0);
        await Serve(yard, "second");

        // An alert's query is what it compares with its threshold.
        var rules = (await Get("rules"))!["groups"]![0]!["rules"]!.AsArray();
        var watched = rules.Select(rule => Threshold().Match((string)rule!["query"]!).Groups["figure"].Value);
        var drawn = JsonNode.Parse(Shipped("dashboard.json"))!["panels"]!.AsArray()
            .SelectMany(panel => panel!["targets"]!.AsArray())
            .Select(target => ((string)target!["expr"]!).Replace("$__rate_interval", "1m"));
        Assert.Equal(Regex.Count(Shipped("alerts.yml"), "- alert:"), rules.Count);
        foreach (var query in watched.Concat(drawn))
        {
            await Eventually.Until(
                async () => $"{query} gives {(await Query(query)).FirstOrDefault()?["value"]?[1] ?? "NaN"}",
                found => !found.EndsWith("NaN", StringComparison.Ordinal));
        }

        string[] ofTheNode = ["YcNodeDown", "YcNoNodeReady", "YcNodeNotReady", "YcWritesFailing", "YcBrokerAway"];
        Task Firing(params string[] names) => Eventually.Until(
            async () => string.Join(' ', ofTheNode.Intersect(
                (await Get("alerts"))!["alerts"]!.AsArray().Select(alert => (string)alert!["labels"]!["alertname"]!))),
            firing => firing == string.Join(' ', names));

        await Firing();
        Sqlite.Query(
            _folder.Root, "CREATE TRIGGER f BEFORE INSERT ON yard_probe BEGIN SELECT RAISE(ABORT, 'full'); END");
        await Firing("YcNoNodeReady", "YcNodeNotReady", "YcWritesFailing");
        await broker.Stop();
        await Firing("YcNoNodeReady", "YcNodeNotReady", "YcWritesFailing", "YcBrokerAway");
    }

    [SkippableFact]
    public async Task The_rules_for_the_broker_and_the_feeds_fire_when_they_should()
    {
        _folder.Write("alerts.yml", Shipped("alerts.yml"));
        var cases = File.ReadAllText(Paths.InRepository("tests/YcActors.Cluster.Tests/Deploy/alerts-test.yml"));
        string[] arguments = ["test", "rules", _folder.Write("test.yml", cases)];

        using var promtool = Process.Start(new ProcessStartInfo(Mosquitto.Tool("promtool"), arguments)
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        })!;

        var said = await Task.WhenAll(
            promtool.StandardOutput.ReadToEndAsync(), promtool.StandardError.ReadToEndAsync());
        await promtool.WaitForExitAsync();
        Assert.True(promtool.ExitCode == 0, string.Concat(said));
    }

    public void Dispose()
    {
        _prometheus?.Kill();
        _prometheus?.WaitForExit();
        _prometheus?.Dispose();
        _api.Dispose();
        _folder.Dispose();
    }

    private static string Shipped(string name) => File.ReadAllText(Paths.InRepository($"deploy/monitoring/{name}"));

    private static async Task Serve(YardClient yard, string jobId)
    {
        await yard.Send("job.announced", new { jobId, block = "A1", slot = 5, arrival = DateTimeOffset.UtcNow });
        await yard.ToldToServe("YC1", jobId);
        await yard.Send("lift.started", new { jobId, craneId = "YC1" });
        await yard.Send("lift.completed", new { jobId, craneId = "YC1" });
    }

    [GeneratedRegex(@"^(absent\()?(?<figure>.*) (>|==) [\d.]+\)?$")]
    private static partial Regex Threshold();

    private void StartPrometheus(string program, string node)
    {
        _folder.Write("alerts.yml", Shipped("alerts.yml"));
        var settings = Shipped("prometheus.yml").Replace("127.0.0.1:5080", node).Replace("15s", "250ms");
        string[] arguments =
        [
            $"--config.file={_folder.Write("prometheus.yml", settings)}", "--log.level=error",
            $"--storage.tsdb.path={_folder.PathOf("series")}", $"--web.listen-address={_api.BaseAddress!.Authority}",
        ];
        _prometheus = Process.Start(program, arguments);
    }

    private async Task<JsonArray> Query(string query) =>
        (await Get($"query?query={Uri.EscapeDataString(query)}"))?["result"]!.AsArray() ?? [];

    /// <summary>Null while Prometheus is starting.</summary>
    private async Task<JsonNode?> Get(string path)
    {
        try
        {
            return (await _api.GetFromJsonAsync<JsonNode>(path))!["data"];
        }
        catch (HttpRequestException fault) when (fault.StatusCode is null or HttpStatusCode.ServiceUnavailable)
        {
            return null;
        }
    }
}
