using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Xunit.Abstractions;
using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Mqtt;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Cluster.Tests.Failures;

public sealed partial class BrokerTests(ITestOutputHelper output) : FailureTest(output)
{
    [SkippableFact]
    public Task Fixes_are_shared_output_is_not_doubled_and_events_outlive_the_node_that_took_them() => With(async cluster =>
    {
        using var broker = new Mosquitto();
        await broker.Start();
        cluster.Serve = node => new YcProcess([.. cluster.ArgumentsOf(node), "--mqtt", broker.Url]);
        await cluster.StartAll();
        await Task.WhenAll(cluster.Nodes.Select(node => node.Logs("$share/yc/owntracks")));
        var heard = await broker.Listen("yc/cranes/#");

        await broker.Publish("owntracks/fleet/T1", Enumerable.Range(0, 30).Select(age => $$"""{"_type":"location","lat":53.499,"lon":9.929,"tst":{{DateTimeOffset.UtcNow.ToUnixTimeSeconds() - 30 + age}}}"""));
        var shares = await Eventually.Until(() => Task.WhenAll(cluster.Nodes.Select(EventsTakenBy)), counts => counts.Sum() >= 30);
        Assert.Equal([10, 10, 10], shares);

        await broker.Publish("yc/events", LocalCluster.Blocks.Select(block => Announcement($"first-{block}", block)));
        await Task.WhenAll(LocalCluster.Cranes.Select(crane => heard.One($"yc/cranes/{crane}/instruction", "first-")));
        Assert.Distinct(heard.Where(message => !message.Retained && message.Payload.Length > 0));

        var holder = await cluster.PlannersNode();
        await broker.Publish("yc/events", Enumerable.Range(0, 50).Select(number => Announcement($"J{number}", "A1")));
        await holder.Process.Kill();
        await broker.Publish("yc/events", Enumerable.Range(50, 50).Select(number => Announcement($"J{number}", "B1")));

        await Eventually.Until(async () => (await cluster.Without(holder)[0].TryGet("/v1/jobs"))?.AsArray().Count, open => open == 106);
        await Eventually.Until(() => Task.FromResult(heard), all => all.Any(message => message.Topic.EndsWith("/plan", StringComparison.Ordinal) && message.Payload.Contains("\"J99\"")));
    });

    [SkippableFact]
    public Task Every_node_shows_the_publishers_trouble_and_who_was_heard_is_stored() => With(async cluster =>
    {
        using var broker = new Mosquitto();
        await broker.Start("retain_available false");
        cluster.Serve = node => new YcProcess([.. cluster.ArgumentsOf(node), "--mqtt", broker.Url]);

        await cluster.StartAll();

        await Task.WhenAll(cluster.Nodes.Select(node => Eventually.Until(
            async () => (await node.TryGet("/v1/status"))?["broker"]!["troubles"]!.AsArray(),
            troubles => troubles is [{ } only] && (string?)only["kind"] == "noRetain")));
        await broker.Publish("yc/events", Announcement("J", "A1"));
        await Eventually.Until(
            () => cluster.Database.Query("SELECT name FROM yard_feeds"),
            names => names.Contains("Jobs") && names.Contains($"{broker.Url}/yc"));
    });

    private static JsonObject Announcement(string jobId, string block) =>
        YardClient.Event("job.announced", new { jobId, block, slot = 18, arrival = DateTimeOffset.UtcNow }, DateTimeOffset.UtcNow);

    private static async Task<int> EventsTakenBy(ClusterNode node) =>
        EventCounts().Matches(await node.Client.Http.GetStringAsync("/metrics")).Sum(count => int.Parse(count.Groups[1].Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"^yc_events_total\{.*\} (\d+)", RegexOptions.Multiline)]
    private static partial Regex EventCounts();
}
