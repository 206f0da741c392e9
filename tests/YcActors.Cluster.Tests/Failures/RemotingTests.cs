using System.Net;
using System.Text.Json.Nodes;
using Xunit.Abstractions;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Cluster.Tests.Failures;

public sealed class RemotingTests(ITestOutputHelper output) : FailureTest(output)
{
    [SkippableFact]
    public Task A_row_of_two_thousand_jobs_passes_between_nodes_over_tls_and_a_stranger_cannot_join() => With(async cluster =>
    {
        var (ours, theirs) = (await NodeCertificates.Make(cluster.Folder.PathOf("ours")), await NodeCertificates.Make(cluster.Folder.PathOf("theirs")));

        // The stranger trusts our authority too, so only our side can refuse.
        theirs = theirs with { Authority = cluster.Folder.Write("both.pem", await File.ReadAllTextAsync(ours.Authority) + await File.ReadAllTextAsync(theirs.Authority)) };
        var (member, stranger) = (cluster.Nodes[0], cluster.Nodes[1]);
        cluster.Serve = node => new YcProcess([.. cluster.ArgumentsOf(node), .. (node == stranger ? theirs : ours).Flags]);
        member.Start();
        await LocalCluster.Settled(member);

        var jobs = Enumerable.Range(0, 2000).Select(number => YardClient.Event("job.announced", new { jobId = $"J{number}", block = "A1", slot = 1 + (number % 36), containerId = new string('ü', 100) }));
        foreach (var batch in jobs.Chunk(200))
            Assert.Equal(HttpStatusCode.OK, (await cluster.Deliver(new JsonArray(batch))).Status);

        // Started earlier, it would get every batch once the member had been slow to answer.
        stranger.Start();
        await member.Logs("its certificate is not valid under this cluster's authority");
        cluster.Nodes[2].Start();

        await LocalCluster.Settled(cluster.Without(stranger));
        await stranger.RefusesBecause("has not joined its cluster");
        foreach (var node in cluster.Without(stranger))
        {
            Assert.Equal(2000, (await Eventually.Until(() => node.TryGet("/v1/jobs?limit=5000"), open => open is not null))!.AsArray().Count);
            await using var stream = node.Client.Stream().GetAsyncEnumerator();
            await stream.MoveNextAsync();
            Assert.Equal(2000, stream.Current.Data["jobs"]!.AsArray().Count);
        }
    });
}
