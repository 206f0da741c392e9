using System.Globalization;
using System.Threading.RateLimiting;
using YcActors.Actors.Runtime;
using YcActors.Formats;
using YcActors.Server.Security;
using YcActors.Server.Settings;

namespace YcActors.Server.Api;

/// <summary>Keeps one runaway client from using up what the others need.</summary>
internal sealed class Throttle(SettingValues values) : IDisposable
{
    public static readonly Setting<int> Rate = new("rate-limit", "The most requests a second from one key at one address.", "25000", ParseCount);

    public static readonly Setting<int> Streams = new("stream-limit", "The most clients of /v1/stream at once.", "500", ParseCount);

    private readonly (int Rate, int Streams) _most = (values.Get(Rate), values.Get(Streams));
    private readonly PartitionedRateLimiter<HttpContext> _requests = PerSecond(values.Get(Rate));
    private readonly ConcurrencyLimiter _streams = new(new ConcurrencyLimiterOptions { PermitLimit = values.Get(Streams) });

    public async Task Pass(HttpContext http, RequestDelegate next)
    {
        // A probe that was refused would get a busy node restarted.
        using var request = Roles.IsProbe(http.Request.Path) ? null : _requests.AttemptAcquire(http);
        if (request is { IsAcquired: false })
            throw new OverloadedException($"this client has made more than {_most.Rate} requests in a second ({Rate.Flag})");

        using var stream = http.Request.Path.StartsWithSegments("/v1/stream") ? _streams.AttemptAcquire() : null;
        if (stream is { IsAcquired: false })
            throw new OverloadedException($"this node already has {_most.Streams} stream clients ({Streams.Flag})");

        await next(http);
    }

    public void Dispose()
    {
        _requests.Dispose();
        _streams.Dispose();
    }

    private static PartitionedRateLimiter<HttpContext> PerSecond(int most) => PartitionedRateLimiter.Create((HttpContext http) =>
        RateLimitPartition.GetFixedWindowLimiter(
            (http.Features.Get<Caller>(), http.Connection.RemoteIpAddress),
            _ => new FixedWindowRateLimiterOptions { PermitLimit = most, Window = TimeSpan.FromSeconds(1) }));

    private static int ParseCount(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count > 0 ? count : throw new BadInputException("Write a whole number above 0.");
}
