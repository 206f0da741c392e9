using System.Net;
using System.Net.Sockets;
using Serilog;
using YcActors.Connectors.Ingest;
using YcActors.Formats;
using YcActors.Server.Api;
using YcActors.Server.Security;
using YcActors.Server.Settings;

namespace YcActors.Server.Hosting;

internal static class WebServer
{
    /// <summary>A server that takes its settings from <paramref name="values"/> alone, and none from appsettings.json or ASPNETCORE_ variables.</summary>
    public static WebApplicationBuilder CreateBuilder(SettingValues values)
    {
        var (urls, throttle) = (values.Get(ServeSettings.Urls), new Throttle(values));
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ApplicationName = "yc", ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost
            .UseKestrel(kestrel =>
                (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, Admission.MostBodyBytes))

            // By default each connection reads a megabyte ahead, even of a request that is about to be refused.
            .UseSockets(sockets => sockets.MaxReadBufferSize = 128 << 10)
            .ConfigureKestrel(Https.For(values, urls))
            .UseUrls([.. urls.Select(ForKestrel)]);
        builder.Services
            .AddSingleton(ApiKeys.For(values, urls))
            .AddSingleton(_ => throttle)
            .AddSerilog(Log.Logger)
            .AddRouting()
            .AddSingleton<IHostLifetime, CommandLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(60));
        Array.ForEach(urls, TryPort);
        return builder;
    }

    public static BadInputException CannotListen(IEnumerable<Uri> urls, Exception cause) =>
        new($"Cannot listen on {string.Join(", ", urls.Select(url => url.Authority))}: {cause.GetBaseException().Message}. Name another port with --urls.");

    // The web server starts after the actors, and a node should not join its cluster only to find its port taken.
    private static void TryPort(Uri url)
    {
        try
        {
            using var listener = new TcpListener(IPAddress.TryParse(url.Host, out var address) ? address : IPAddress.Loopback, url.Port);
            listener.Start();
        }
        catch (SocketException cause)
        {
            throw CannotListen([url], cause);
        }
    }

    // Kestrel cannot find one free port for both of localhost's addresses.
    private static string ForKestrel(Uri url) => $"{url.Scheme}://{(url is { Host: "localhost", Port: 0 } ? "127.0.0.1" : url.Host)}:{url.Port}";

    /// <summary>The command line handles Ctrl-C, so the host must not.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
