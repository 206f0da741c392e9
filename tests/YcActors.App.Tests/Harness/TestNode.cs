using Akka.Actor;
using Akka.Cluster.Sharding;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Runtime;
using YcActors.Formats.Terminals;
using YcActors.Server.Hosting;
using YcActors.Server.Settings;

namespace YcActors.App.Tests.Harness;

/// <summary>The production wiring in this process, on a free port and an empty database.</summary>
internal sealed class TestNode : IAsyncDisposable
{
    private readonly TempFolder _folder;

    private TestNode(Node node, TempFolder folder) => (Node, _folder, Client) = (node, folder, new YardClient(node.Url));

    public Node Node { get; }

    public YardClient Client { get; }

    public string TerminalPath => _folder.PathOf("terminal.json");

    public static async Task<TestNode> Start(
        string terminalJson,
        TimeProvider? clock = null,
        Func<SettingValues, SettingValues>? configure = null,
        TimeSpan? jobSilence = null,
        int? mostVehicles = null)
    {
        var folder = new TempFolder();
        var values = SettingValues.Defaults
            .With(ServeSettings.Data, folder.Root)
            .With(ServeSettings.Urls, "http://127.0.0.1:0")
            .With(ServeSettings.LogLevel, "warning");
        var file = TerminalSource.Read(folder.Write("terminal.json", terminalJson));
        var dispatch = new DispatcherSettings(file.Terminal)
        {
            Clock = clock ?? TimeProvider.System,
            Tick = TimeSpan.FromMilliseconds(100),
        };
        dispatch = dispatch with
        {
            JobSilence = jobSilence ?? dispatch.JobSilence,
            MostVehicles = mostVehicles ?? dispatch.MostVehicles,
        };
        using var patience = new CancellationTokenSource(Eventually.Patience);
        var node = await Node.Start(dispatch, configure?.Invoke(values) ?? values, file, patience.Token);
        return new TestNode(node, folder);
    }

    /// <summary>The entities of a kind that are in memory. Asking wakes none of them.</summary>
    public async Task<string> Running(string kind)
    {
        var region = ClusterSharding.Get(Node.Services.GetRequiredService<ActorSystem>()).ShardRegion(kind);
        var state = await region.Request<CurrentShardRegionState>(GetShardRegionState.Instance);
        return string.Join(' ', state.Shards.SelectMany(shard => shard.EntityIds).Order(StringComparer.Ordinal));
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await Node.DisposeAsync();
        _folder.Dispose();
    }
}
