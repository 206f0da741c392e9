using System.Net;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Cluster.Tests.Histories;

/// <summary>Ends a history with what the cluster says once all sending has stopped.</summary>
internal static class ReadBack
{
    public static async Task From(LocalCluster cluster, History history)
    {
        history.Views.Clear();
        history.Found.Clear();
        foreach (var node in cluster.Nodes)
            history.Views.Add(await Eventually.Until(() => ViewOf(node), view => view is not null) ?? throw new InvalidOperationException());

        // The jobs come first, because sending a lost event again would mend the loss.
        await Parallel.ForEachAsync(history.Expected.Keys.Index(), new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (job, _) =>
        {
            var client = cluster.Nodes[job.Index % cluster.Nodes.Length].Client;
            var answer = await Eventually.Until(
                () => ClusterNode.Try(cancel => client.Http.GetAsync($"/v1/jobs/{job.Item}", cancel)), answer => answer?.Status is HttpStatusCode.OK or HttpStatusCode.NotFound);
            if (answer is (HttpStatusCode.OK, { } found) && (string)found["state"]! is var state)
                history.Found[job.Item] = new JobFacts((string)found["block"]!, (int)found["slot"]!, state, state == "done" ? (string?)found["crane"] : null);
        });

        // Each node writes its own share of the history, a moment after it has answered.
        var lifts = await Eventually.Until(
            async () => (await cluster.Nodes[0].TryGet("/v1/history/lifts?limit=10000"))?.AsArray()
                .Select(lift => $"{lift!["id"]} by {lift["crane"]}").ToList(),
            listed => listed?.Count >= history.Lifted.Count());
        history.Remembered.Clear();
        history.Remembered.AddRange(lifts!);

        foreach (var batch in history.Acknowledged.Chunk(200))
        {
            var (_, body) = await cluster.Deliver(new JsonArray([.. batch.Select(sent => sent.DeepClone())]));
            history.Forgotten.AddRange(body["results"]!.AsArray().Where(result => (string?)result!["status"] != "duplicate").Select(result => (string)result!["id"]!));
        }
    }

    // Two plans may share a job for the moment that a crane takes to hear of new zones, so only finished plans that are read twice count.
    private static async Task<FinalView?> ViewOf(ClusterNode node) =>
        await node.TryGet("/readyz") is { } ready && await node.TryGet("/v1/zones") is { } zones && await node.TryGet("/v1/cranes") is JsonArray cranes
        && cranes.All(crane => (bool)crane!["plan"]!["final"]!)
        && await node.TryGet("/v1/cranes") is JsonArray again && Orders(again).SequenceEqual(Orders(cranes))
            ? new FinalView(node.Address, (int)ready["members"]!, (string?)zones["planner"]?["node"], cranes.ToDictionary(crane => (string)crane!["id"]!, crane => YardClient.OrderOf(crane!)))
            : null;

    private static IEnumerable<string> Orders(JsonArray cranes) => cranes.Select(crane => string.Join(' ', YardClient.OrderOf(crane!).Order()));
}
