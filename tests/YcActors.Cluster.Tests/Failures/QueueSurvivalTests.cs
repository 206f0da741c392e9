using System.Text.Json.Nodes;
using Xunit.Abstractions;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Cluster.Tests.Failures;

public sealed class QueueSurvivalTests(ITestOutputHelper output) : FailureTest(output)
{
    private const int Queues = 12, Boxes = 10;

    // With this many queues, the node that dies has some of them.
    [SkippableFact]
    public Task Queues_that_lose_their_node_keep_every_job_and_their_stops() => With(async cluster =>
    {
        await cluster.StartAll();
        var until = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds() + 3600);
        await cluster.Deliver(ForEachQueue(quayCrane => YardClient.Event("quay.stopped", new { quayCrane, until })));
        var doomed = await cluster.PlannersNode();

        for (var sequence = 0; sequence < Boxes; sequence++)
        {
            var sent = cluster.Deliver(ForEachQueue(quayCrane => YardClient.Event(
                "job.announced",
                new { jobId = $"{quayCrane}-{sequence}", block = "A1", slot = 5, quayCrane, sequence })));
            await Task.WhenAll(sent, sequence == Boxes / 2 ? doomed.Process.Kill() : Task.CompletedTask);
        }

        var others = cluster.Without(doomed);
        await LocalCluster.Settled(others);
        var cranes = (await others[0].Client.Get("/v1/quay-cranes")).AsArray();
        Assert.Equal(
            Enumerable.Repeat($"stopped {Boxes}", Queues),
            cranes.Select(each => $"{each!["state"]} {each["openJobs"]}"));
        await Eventually.Until(
            () => others[1].Client.Get("/v1/jobs"),
            jobs => jobs.AsArray().Count(job => (DateTimeOffset?)job!["arrival"]
                == until.AddSeconds(150 + (110 * (int)job["sequence"]!))) == Queues * Boxes);
    });

    private static JsonArray ForEachQueue(Func<string, JsonNode> make) =>
        new([.. Enumerable.Range(1, Queues).Select(number => make($"QC{number}"))]);
}
