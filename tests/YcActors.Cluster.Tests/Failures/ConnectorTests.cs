using System.Text.Json.Nodes;
using Xunit.Abstractions;
using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Kafka;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Cluster.Tests.Failures;

public sealed class ConnectorTests(ITestOutputHelper output) : FailureTest(output)
{
    private const string Sources = """
        {"sources": [{"id": "work", "folder": {"path": "inbox", "wholeList": true, "settleSeconds": 0.1}, "events": [
          {"type": "yard.job.announced", "data": {"jobId": "WI", "block": "'C1'", "slot": "Slot"}}]}]}
        """;

    [SkippableFact]
    public Task Kafka_and_a_folder_lose_and_repeat_nothing_when_the_leading_node_is_killed() => With(async cluster =>
    {
        using var kafka = new KafkaCluster();
        var sources = cluster.Folder.Write("sources.json", Sources);
        Directory.CreateDirectory(cluster.Folder.PathOf("inbox"));
        await kafka.ProduceKeyed("yc.events", Visits(0));
        cluster.Serve = node => new([.. cluster.ArgumentsOf(node), "--kafka", kafka.Brokers, "--sources", sources]);
        await cluster.StartAll();
        cluster.Folder.Write("inbox/1.csv", "WI,Slot\nL1,1\nL2,2\n");

        // Each node shows the sum of all, so a file that two had read would show as duplicates.
        await Task.WhenAll(cluster.Nodes.Select(node => Counts(node, "work", "2 0")));

        // As the nodes join the group, some records may come twice. They count only once.
        await Counts(cluster.AnyNode, "yc.events", "400 ");

        var leader = await cluster.PlannersNode();
        await kafka.ProduceKeyed("yc.events", Visits(1));
        await leader.Process.Kill();
        await kafka.ProduceKeyed("yc.events", [.. Visits(2), ("last", Announcement("last", "B1"))]);
        cluster.Folder.Write("inbox/2.csv", "WI,Slot\nL2,2\nL3,3\n");

        var survivor = cluster.Without(leader)[0];
        await Eventually.Until(() => Task.FromResult(kafka.Committed("yc", "yc.events")), offsets => offsets == 1201);
        await Eventually.Until(
            async () =>
                string.Join(' ', (await survivor.TryGet("/v1/jobs"))?.AsArray().Select(job => job!["id"]) ?? []),
            open => open == "L2 L3 last");
        await Counts(survivor, "work", "2 0");
        await Eventually.Until(
            () => cluster.Database.Query("SELECT count(*) || ' ' || count(DISTINCT id) FROM history_jobs"),
            counts => counts.Contains("601 601"));
        await Eventually.Until(
            () => kafka.Read("yc.instructions"), all =>
                all.Exists(record => (string?)record.Value?["jobId"] == "last"));
    });

    // An announcement that was applied again after its cancellation would bring the job back.
    private static IEnumerable<(string, object)> Visits(int round) =>
        from job in Enumerable.Range(0, 200).Select(number => $"J{round}-{number}")
        from sent in new[] { Announcement(job, "A1"), YardClient.Event("job.cancelled", new { jobId = job }) }
        select (job, (object)sent);

    private static JsonObject Announcement(string jobId, string block) =>
        YardClient.Event("job.announced", new { jobId, block, slot = 18, arrival = DateTimeOffset.UtcNow });

    private static Task<string?> Counts(ClusterNode node, string id, string acceptedAndDuplicates) => Eventually.Until(
        async () => (await node.TryGet("/v1/sources"))?.AsArray().Where(source => (string?)source!["id"] == id)
            .Select(source => $"{source!["accepted"]} {source["duplicates"]}").FirstOrDefault(),
        counts => counts?.StartsWith(acceptedAndDuplicates, StringComparison.Ordinal) == true);
}
