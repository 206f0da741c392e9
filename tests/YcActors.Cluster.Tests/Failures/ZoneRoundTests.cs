using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Xunit.Abstractions;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Cluster.Tests.Failures;

public sealed class ZoneRoundTests(ITestOutputHelper output) : FailureTest(output)
{
    [SkippableFact]
    public Task Over_tls_every_node_searches_zones_for_the_planner_and_what_it_decided_outlives_its_node() => With(async cluster =>
    {
        await cluster.UseTls();
        await cluster.StartAll();
        var soon = DateTimeOffset.UtcNow.AddMinutes(20);
        await cluster.Deliver(new JsonArray(
        [
            .. Enumerable.Range(0, 12).Select(job => YardClient.Event("job.announced", new { jobId = $"J{job}", block = "A1", slot = 1 + (3 * job), arrival = soon })),
        ]));
        var planners = await cluster.PlannersNode();
        var others = cluster.Without(planners);

        using var replanned = await others[0].Client.Http.PostAsync("/v1/zones/replan", null);

        var adopted = Adopted(JsonNode.Parse(await replanned.Content.ReadAsStringAsync())!);
        Assert.NotEmpty(adopted);
        foreach (var node in cluster.Nodes)
            await Eventually.Until(() => node.Client.Http.GetStringAsync("/metrics"), metrics => Regex.IsMatch(metrics, @"(?m)^yc_zone_searches_total\S* [1-9]"));

        await planners.Process.Kill();
        await LocalCluster.Settled(others);
        Assert.Superset(adopted, Adopted(await others[1].Client.Get("/v1/zones")));
    });

    private static HashSet<string> Adopted(JsonNode zones) =>
        [.. zones["planner"]!["decisions"]!.AsArray().Where(decision => (bool)decision!["adopted"]!).Select(decision => decision!.ToJsonString())];
}
