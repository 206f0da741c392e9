using System.Diagnostics;
using System.Diagnostics.Metrics;
using YcActors.Actors.Runtime;

namespace YcActors.Server.Outputs;

internal static class RequestMetrics
{
    private static readonly Counter<long> Refused = DispatchMetrics.Meter.CreateCounter<long>("requests_refused_total", description: "Requests that got an error, by status.");

    private static readonly Histogram<double> Acknowledged = DispatchMetrics.Meter.CreateHistogram(
        "event_acknowledged_seconds", description: "From a request to /v1/events until all of its events are stored.", advice: DispatchMetrics.Moments);

    public static async Task Count(HttpContext http, RequestDelegate next)
    {
        var start = Stopwatch.GetTimestamp();
        await next(http);
        if (http.Response.StatusCode >= StatusCodes.Status400BadRequest)
            Refused.Add(1, KeyValuePair.Create<string, object?>("status", http.Response.StatusCode));
        else if (http.Request.Path == "/v1/events")
            Acknowledged.Record(Stopwatch.GetElapsedTime(start).TotalSeconds);
    }
}
