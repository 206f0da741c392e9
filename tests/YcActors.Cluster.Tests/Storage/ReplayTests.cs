using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;
using YcActors.Server.Hosting;

namespace YcActors.Cluster.Tests.Storage;

public sealed class ReplayTests
{
    [Fact]
    public async Task Actors_that_moved_to_and_fro_between_two_nodes_recover_all_that_they_wrote()
    {
        using var data = new TempFolder();
        string[] jobs = ["J1", "J2", "J3", "J4", "J5", "J6"];
        await using (var node = await Start(data))
        {
            foreach (var jobId in jobs)
                await node.Client.Send("job.announced", new { jobId, block = "A1", slot = 7 });
        }

        Sqlite.Query(data.Root, "UPDATE journal SET writer_uuid = 'node-' || (sequence_number % 2)");

        await using var again = await Start(data);
        Assert.Equal(jobs, (await again.Client.Get("/v1/jobs")).AsArray().Select(job => (string?)job!["id"]));
    }

    private static Task<TestNode> Start(TempFolder data) => TestNode.Start(LocalCluster.Terminal, configure: values => values.With(ServeSettings.Data, data.Root));
}
