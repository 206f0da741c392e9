using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;
using YcActors.Formats.Events;
using YcActors.Server.Inputs;
using YcActors.Server.Security;
using YcActors.Yard.Rows;

namespace YcActors.Server.Api.Rules;

internal sealed record YardStopRequest(string? Reason = null);

/// <param name="Stopped">The cranes that are out of service now, for whatever reason.</param>
internal sealed record YardStopView(string[] Stopped);

internal static class YardStopRoutes
{
    public static void MapYardStop(this IEndpointRouteBuilder routes)
    {
        routes.MapPost("/yard/stop", Stop).Accepts<YardStopRequest>(isOptional: true, "application/json", "*/*")
            .WithSummary("Stops all cranes, as for wind.");
        routes.MapPost("/yard/resume", Resume)
            .WithSummary("Ends that. A crane that was also stopped for another reason stays stopped.");
    }

    private static async Task<Results<Ok<YardStopView>, ProblemHttpResult>> Stop(
        HttpContext http, Dispatcher dispatcher, DispatcherSettings settings)
    {
        try
        {
            var reason = await http.Request.ReadBody(body => body is [] ? null : CloudEvents.ReadFields(body).Reason());
            return await Send(new(settings.Clock.GetUtcNow(), http.OperatorName(), reason), http, dispatcher, settings);
        }
        catch (FieldException fault)
        {
            return Problems.Of(fault.Refusal);
        }
    }

    private static Task<Ok<YardStopView>> Resume(
        HttpContext http, Dispatcher dispatcher, DispatcherSettings settings) => Send(null, http, dispatcher, settings);

    // All rows hear at once, so one that is away holds no other up. Only the first records who asked.
    private static async Task<Ok<YardStopView>> Send(
        YardStop? stop, HttpContext http, Dispatcher dispatcher, DispatcherSettings settings)
    {
        await Task.WhenAll(settings.Terminal.Rows.Select((row, index) =>
            dispatcher.SendToRow(row.Id, new StopYard(stop) { By = index == 0 ? http.OperatorName() : null })));
        var stopped = (await dispatcher.ReadRows()).SelectMany(row => row.Cranes).Where(crane => crane.Stopped);
        return TypedResults.Ok(new YardStopView([.. stopped.Select(crane => crane.Id)]));
    }
}
