using System.Net.Sockets;
using Serilog;
using YcActors.Actors;
using YcActors.Actors.Hosting;
using YcActors.Actors.Storage;
using YcActors.App.Api;
using YcActors.App.Mqtt;
using YcActors.App.Settings;
using YcActors.Formats;

namespace YcActors.App.Serve;

/// <summary>One running dispatcher: its database, its actors and its web server.</summary>
internal sealed class Node : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly Database _database;

    private Node(WebApplication app, Database database) => (_app, _database) = (app, database);

    /// <summary>Where it listens, with the port that it was given if it asked for port 0.</summary>
    public Uri Url => new(_app.Urls.First());

    public IServiceProvider Services => _app.Services;

    /// <summary>Returns once every row and crane runs.</summary>
    public static async Task<Node> Start(DispatcherSettings dispatch, SettingValues values, CancellationToken cancel)
    {
        Log.Logger = Logging.Create(values);
        var builder = WebServer.CreateBuilder(values);
        var database = OpenDatabase(values);
        builder.Services.AddDispatcher(dispatch, database).AddApi().AddMqtt(values);

        var node = new Node(builder.Build(), database);
        try
        {
            node._app.MapApi();
            await node.Listen(values, cancel);
            await node.Services.GetRequiredService<Dispatcher>().Started(cancel);
            Log.Information("Dispatching {Cranes} cranes of {Terminal} at {Url}", dispatch.Terminal.Cranes.Length, dispatch.Terminal.Name, string.Join(", ", node._app.Urls));
            return node;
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

    private static SqliteDatabase OpenDatabase(SettingValues values)
    {
        try
        {
            return SqliteDatabase.Open(values.Get(ServeSettings.Data));
        }
        catch (DatabaseException fault)
        {
            throw new BadInputException(fault.Message);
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
