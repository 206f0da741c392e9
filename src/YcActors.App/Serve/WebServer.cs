using Serilog;
using YcActors.App.Security;
using YcActors.App.Settings;

namespace YcActors.App.Serve;

internal static class WebServer
{
    public const int MostBodyBytes = 4 << 20;

    /// <summary>A server that takes its settings from <paramref name="values"/> alone, and none from appsettings.json or ASPNETCORE_ variables.</summary>
    public static WebApplicationBuilder CreateBuilder(SettingValues values)
    {
        var urls = values.Get(ServeSettings.Urls);
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ApplicationName = "yc", ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost
            .UseKestrel(kestrel => (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, MostBodyBytes))
            .ConfigureKestrel(Https.For(values, urls))
            .UseUrls([.. urls.Select(ForKestrel)]);
        builder.Services
            .AddSingleton(ApiKeys.For(values, urls))
            .AddSerilog(Log.Logger)
            .AddRouting()
            .AddSingleton<IHostLifetime, CommandLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(60));
        return builder;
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
