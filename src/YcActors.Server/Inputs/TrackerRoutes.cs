using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.OpenApi;
using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;
using YcActors.Actors.Vehicles;
using YcActors.Connectors.Ingest;
using YcActors.Formats.Events;
using YcActors.Formats.Text;
using YcActors.Formats.Trackers;
using YcActors.Server.Api;
using YcActors.Yard.Vehicles;

namespace YcActors.Server.Inputs;

internal sealed record NmeaFixView(DateTimeOffset Time, double Lat, double Lon, double? SpeedKmh, bool Used);

internal sealed record NmeaReply(List<NmeaFixView> Fixes)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Warning { get; init; }
}

/// <summary>
/// Trackers post in their own formats and get the replies that they expect. A fix that is readable but not
/// believed gets a 200 too: a tracker would send a refused one for ever, and hold back those behind it.
/// </summary>
internal static class TrackerRoutes
{
    private const int MostNmeaFixes = 20_000;

    public static void MapTrackers(this IEndpointRouteBuilder routes)
    {
        var trackers = routes.MapGroup("/trackers").AddEndpointFilter(RefuseUnreadable);
        trackers.MapGet("/osmand", TakeOsmAnd)
            .WithSummary("Takes a position in OsmAnd's query form. Its speed is in knots, unless speedUnit says else.")
            .WithParameters(ParameterLocation.Query, TrackerSchema.OsmAndQuery);
        trackers.MapPost("/osmand", TakeOsmAnd)
            .WithSummary("Takes a position in OsmAnd's query form, or in its JSON form, whose speed is in m/s.")
            .WithParameters(ParameterLocation.Query, TrackerSchema.OsmAndQuery)
            .WithBody("application/json", TrackerSchema.OsmAndJson)
            .WithBody("application/x-www-form-urlencoded", TrackerSchema.OsmAndQuery);
        trackers.MapPost("/traccar", TakeTraccar)
            .WithSummary("Takes a position that a Traccar server forwards as JSON. Its speed is in knots.")
            .WithBody("application/json", TrackerSchema.Traccar);
        trackers.MapPost("/owntracks", TakeOwnTracks)
            .WithSummary("Takes a message of the OwnTracks app. The vehicle is d, else X-Limit-D, else topic's end.")
            .WithParameters(ParameterLocation.Header, """{"X-Limit-D":"T1"}""")
            .WithBody("application/json", TrackerSchema.OwnTracks);
        trackers.MapPost("/nmea", TakeNmea)
            .WithSummary("Takes the NMEA 0183 sentences of the vehicle that is named, and lists the fixes in them.")
            .WithBody("text/plain", TrackerSchema.Nmea);
    }

    private static async Task<Ok> TakeOsmAnd(HttpRequest request, DispatcherSettings settings, Dispatcher dispatcher, Admission admission)
    {
        var hasBody = !HttpMethods.IsGet(request.Method) || request.ContentLength > 0;
        var report = hasBody ? await ReadText(request, body => Read(body.Trim())) : Read("");
        await Take(report, dispatcher, admission);
        return TypedResults.Ok();

        // Devices label their bodies carelessly, so the body itself says whether it is JSON or a form.
        LocateVehicle? Read(string body) => (body.StartsWith('{') ? null : QueryHelpers.ParseQuery(body)) is { } form
            ? OsmAnd.ReadQuery(
                name => request.Query[name].FirstOrDefault() ?? form.GetValueOrDefault(name).FirstOrDefault(),
                settings.Clock.GetUtcNow())
            : OsmAnd.ReadJson(body);
    }

    private static async Task<Ok> TakeTraccar(HttpRequest request, Dispatcher dispatcher, Admission admission)
    {
        await Take(await ReadText(request, Traccar.Read), dispatcher, admission);
        return TypedResults.Ok();
    }

    private static async Task<Ok<object[]>> TakeOwnTracks(HttpRequest request, string? d, Dispatcher dispatcher, Admission admission)
    {
        // Android sends the phone's model in the header unless told otherwise, so a name in the URL comes first.
        var device = string.IsNullOrWhiteSpace(d) ? request.Headers["X-Limit-D"].FirstOrDefault() : d;
        await Take(await ReadText(request, body => OwnTracks.Read(body, device)), dispatcher, admission);
        return TypedResults.Ok<object[]>([]);
    }

    private static async Task<Ok<NmeaReply>> TakeNmea(HttpRequest request, string? vehicle, Dispatcher dispatcher, Admission admission)
    {
        var id = EventFields.CheckedId("vehicle", vehicle);
        var log = await ReadText(request, Nmea.Read);
        if (log.Fixes.Count > MostNmeaFixes)
            throw new FieldException("body", $"may hold {MostNmeaFixes} fixes at most");

        using var room = admission.Enter();
        VehicleMetrics.CountFixes(FixFault.Void, log.Void);
        VehicleMetrics.CountFixes(FixFault.Damaged, log.Damaged);
        var reply = new NmeaReply([]) { Warning = log.Warning };
        foreach (var fix in log.Fixes)
        {
            var answer = await dispatcher.Send(new LocateVehicle(id, fix));
            reply.Fixes.Add(new NmeaFixView(fix.Time, fix.Point.Lat, fix.Point.Lon, fix.SpeedKmh, Used: answer.Unused is null));
        }

        return TypedResults.Ok(reply);
    }

    private static async Task Take(LocateVehicle? report, Dispatcher dispatcher, Admission admission)
    {
        if (report is null)
            return;

        using var room = admission.Enter();
        await dispatcher.Send(report);
    }

    private static Task<T> ReadText<T>(HttpRequest request, Func<string, T> parse) =>
        request.ReadBody(body => parse(TextDecoding.Decode(body)));

    private static async ValueTask<object?> RefuseUnreadable(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        try
        {
            return await next(context);
        }
        catch (FieldException fault)
        {
            return Problems.Of(fault.Refusal);
        }
    }
}
