using System.Net;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Runtime;
using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Mqtt;
using YcActors.Cluster.Tests.Harness;
using YcActors.Server.Hosting;

namespace YcActors.Cluster.Tests.Storage;

[Trait("Runs", "long")]
public sealed class SqliteBackupTests
{
    [SkippableFact]
    public async Task A_backup_of_a_running_node_has_all_that_was_acknowledged_before_it()
    {
        var sqlite = Mosquitto.Tool("sqlite3");
        using TempFolder live = new(), restored = new();
        var before = YardClient.Event("job.announced", new { jobId = "before", block = "A1", slot = 7 });
        await using (var node = await Start(live))
        {
            await node.Client.Statuses(before);
            await Shell.Run(sqlite, live.PathOf("yard.db"), $"VACUUM INTO '{restored.PathOf("yard.db")}'");
            await node.Client.Send("job.announced", new { jobId = "after", block = "A1", slot = 8 });
        }

        var restoredAfter = DateTimeOffset.UtcNow;
        await using var again = await Start(restored);

        var settings = again.Node.Services.GetRequiredService<DispatcherSettings>();
        Assert.InRange(Assert.NotNull(settings.Edition.Findings.RestoredAt), restoredAfter, DateTimeOffset.UtcNow);
        Assert.Equal(7, (int)(await again.Client.Job("before"))["slot"]!);
        Assert.Equal(["duplicate"], await again.Client.Statuses(before));
        Assert.Equal(HttpStatusCode.NotFound, await again.Client.StatusOf("GET /v1/jobs/after"));
    }

    private static Task<TestNode> Start(TempFolder data) => TestNode.Start(LocalCluster.Terminal, configure: values => values.With(ServeSettings.Data, data.Root));
}
