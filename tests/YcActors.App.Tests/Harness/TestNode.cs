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

    public static async Task<TestNode> Start(string terminalJson, TimeProvider? clock = null, Func<SettingValues, SettingValues>? configure = null)
    {
        var folder = new TempFolder();
        var values = SettingValues.Defaults
            .With(ServeSettings.Data, folder.Root)
            .With(ServeSettings.Urls, "http://127.0.0.1:0")
            .With(ServeSettings.LogLevel, "warning");
        var dispatch = new DispatcherSettings(TerminalFile.Parse(terminalJson, "terminal.json")) { Clock = clock ?? TimeProvider.System, Tick = TimeSpan.FromMilliseconds(100) };
        using var patience = new CancellationTokenSource(Eventually.Patience);
        return new TestNode(await Node.Start(dispatch, configure?.Invoke(values) ?? values, patience.Token), folder);
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await Node.DisposeAsync();
        _folder.Dispose();
    }
}
