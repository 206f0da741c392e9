using System.Net;
using System.Text.Json;

namespace YcActors.Benchmarks.Load;

internal sealed record LoadEvent(string Type, DateTimeOffset Time, object Data)
{
    private static long _numbered;

    public string Specversion { get; } = "1.0";

    public string Source { get; } = "/load";

    public string Id { get; } = $"{Interlocked.Increment(ref _numbered)}";
}

internal sealed record LoadFix(string VehicleId, double Lat, double Lon, double SpeedKmh)
{
    public LoadEvent At(DateTimeOffset time) => new("yard.vehicle.located", time, this);
}

/// <summary>Posts events. Any answer but "accepted", "duplicate" or 429 ends the benchmark, since its figures would then mean nothing.</summary>
internal sealed class Sender(params Uri[] nodes) : IDisposable
{
    private long _refused;
    private uint _sent;

    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false, UseCookies = false, ActivityHeadersPropagator = null })
        {
            BaseAddress = nodes[0],
        };

    /// <summary>Requests that got 429.</summary>
    public long Refused => Interlocked.Read(ref _refused);

    /// <summary>Sends again after each 429, when the server says to.</summary>
    public async Task Deliver(params IReadOnlyList<LoadEvent> events)
    {
        while (await Offer(events) is { } retryAfter)
            await Task.Delay(retryAfter);
    }

    /// <summary>Returns null if the events were taken, and else the time to wait.</summary>
    public async Task<TimeSpan?> Offer(params IReadOnlyList<LoadEvent> events)
    {
        using var body = new ByteArrayContent(JsonSerializer.SerializeToUtf8Bytes<object>(events is [var only] ? only : events, JsonSerializerOptions.Web));
        body.Headers.ContentType = new(events.Count == 1 ? "application/cloudevents+json" : "application/cloudevents-batch+json");
        var node = nodes[Interlocked.Increment(ref _sent) % nodes.Length];
        return await Check(Http.PostAsync(new Uri(node, "/v1/events"), body));
    }

    /// <summary>As a phone would send it.</summary>
    public Task<TimeSpan?> OfferAsOsmAnd(LoadFix fix, DateTimeOffset time) => Check(Http.GetAsync(FormattableString.Invariant(
        $"/v1/trackers/osmand?id={fix.VehicleId}&lat={fix.Lat}&lon={fix.Lon}&speed={fix.SpeedKmh / 1.852:F1}&timestamp={time.ToUnixTimeMilliseconds()}")));

    public void Dispose() => Http.Dispose();

    private async Task<TimeSpan?> Check(Task<HttpResponseMessage> request)
    {
        using var response = await request;
        if (response.StatusCode == HttpStatusCode.TooManyRequests)
        {
            Interlocked.Increment(ref _refused);
            return response.Headers.RetryAfter!.Delta!.Value;
        }

        return response.IsSuccessStatusCode && (await response.Content.ReadAsByteArrayAsync()).AsSpan().IndexOf("\"rejected\""u8) < 0
            ? null
            : throw new InvalidOperationException($"The dispatcher answered {(int)response.StatusCode}: {await response.Content.ReadAsStringAsync()}");
    }
}
