using System.Net.Sockets;
using Akka.Actor;
using Akka.DependencyInjection;
using Serilog;
using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;
using YcActors.Actors.Upkeep;
using YcActors.Formats;
using YcActors.Formats.Terminals;
using YcActors.Server.Api.Health;
using YcActors.Server.Reloading;
using YcActors.Server.Settings;
using YcActors.Storage.Databases;
using YcActors.Yard.Layout;

namespace YcActors.Server.Hosting;

/// <summary>One running dispatcher: its database, its actors and its web server.</summary>
internal sealed class Node : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly Database _database;

    private Node(WebApplication app, Database database) => (_app, _database) = (app, database);

    /// <summary>Where it listens, with the port that it was given if it asked for port 0.</summary>
    public Uri Url => new(_app.Urls.First());

    public IServiceProvider Services => _app.Services;

    public static Task<Node> Start(DispatcherSettings dispatch, SettingValues values, CancellationToken cancel) =>
        Start(dispatch, values, file: null, cancel);

    /// <summary>Returns once every row and crane runs, or the node has stopped by itself.</summary>
    /// <param name="file">Where the terminal was read from, for a reload.</param>
    public static async Task<Node> Start(
        DispatcherSettings dispatch, SettingValues values, TerminalSource? file, CancellationToken cancel)
    {
        Log.Logger = Logging.Create(values);
        dispatch = dispatch with
        {
            Shadow = values.Optional(ServeSettings.Shadow),
            Keep = values.Optional(ServeSettings.Keep),
        };
        var builder = WebServer.CreateBuilder(values);
        var (cluster, addConnectors) = (ClusterFlags.Read(values), ConnectorServices.From(values));
        var database = await DatabaseFlags.Open(values, dispatch.Clock.GetUtcNow(), cancel);
        try
        {
            const string remedy = "Start with the previous file, and finish, move or cancel them first.";
            var found = StoredRows.Examine(database, dispatch.Terminal, dispatch.Clock.GetUtcNow(), remedy);
            dispatch.Adopt(dispatch.Edition.Filed, found);
        }
        catch (DatabaseException fault)
        {
            database.Dispose();
            throw new BadInputException(fault.Message);
        }

        builder.Services.AddSingleton(new TerminalFiles { InForce = file });
        addConnectors(builder.Services.AddDispatcher(dispatch, database, cluster).AddApi());

        var node = new Node(builder.Build(), database);
        try
        {
            // Until here the earlier release can still open it. PostgreSQL is upgraded in joining.
            if (database is SqliteDatabase embedded && embedded.Upgrade())
                Log.Information("{State}", Database.Upgraded);
            node._app.MapApi();
            await node.Listen(values, cancel);
            await node.Join(dispatch.Terminal, cancel);
            return node;
        }
        catch (DatabaseException fault)
        {
            await node.DisposeAsync();
            throw new BadInputException(fault.Message);
        }
        catch
        {
            await node.DisposeAsync();
            throw;
        }
    }

    /// <summary>Ends when asked to, or when the node stops by itself.</summary>
    public async Task Run(CancellationToken stop)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, _app.Lifetime.ApplicationStopping);
        await Task.Delay(Timeout.Infinite, either.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
        _database.Dispose();
    }

    private async Task Join(Terminal terminal, CancellationToken cancel)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancel, _app.Lifetime.ApplicationStopping);
        try
        {
            var system = Services.GetRequiredService<ActorSystem>();
            system.ActorOf(DependencyResolver.For(system).Props<ReloadActor>(), ReloadActor.Name);
            await Services.GetRequiredService<Dispatcher>().Started(either.Token);
            await Warming.UntilPrompt(Services.GetRequiredService<Regions>(), either.Token);
            Services.GetRequiredService<Readiness>().Started.SetResult();
            if (terminal.Dispatch.Shadow)
                Log.Information("This is shadow mode: the dispatcher listens, plans and records, but instructs nobody");
            Log.Information("Dispatching {Cranes} cranes of {Terminal} at {Url}", terminal.Cranes.Length, terminal.Name, string.Join(", ", _app.Urls));
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            Log.Warning("This node was put out of its cluster before it had started");
        }
    }

    private async Task Listen(SettingValues values, CancellationToken cancel)
    {
        try
        {
            await _app.StartAsync(cancel);
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            throw WebServer.CannotListen(values.Get(ServeSettings.Urls), fault);
        }
    }
}
