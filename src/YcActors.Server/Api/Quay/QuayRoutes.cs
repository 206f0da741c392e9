using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Alerts;

namespace YcActors.Server.Api.Quay;

internal static class QuayRoutes
{
    public static void MapQuay(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/quay-cranes", GetAll).WithSummary("Every quay crane that events have named.");
        routes.MapGet("/quay-cranes/{id}", GetOne).WithSummary(
            "One quay crane: its vessel, state, moves an hour and next jobs, and whether the yard will starve it.");
    }

    private static Task<QuayCraneView[]> GetAll(Dispatcher dispatcher, DispatcherSettings settings) =>
        Read(null, dispatcher, settings);

    private static async Task<Results<Ok<QuayCraneView>, ProblemHttpResult>> GetOne(
        string id, Dispatcher dispatcher, DispatcherSettings settings) =>
        await Read(id, dispatcher, settings) is [var crane]
            ? TypedResults.Ok(crane)
            : Problems.Of(
                Refusal.Unknown("quayCrane", $"no event has named a quay crane '{id}'"), fieldInPath: "quayCrane");

    private static async Task<QuayCraneView[]> Read(string? id, Dispatcher dispatcher, DispatcherSettings settings)
    {
        if (await dispatcher.ReadQueues(id) is not [_, ..] queues)
            return [];

        var rows = await dispatcher.ReadRows();
        var cranes = rows.SelectMany(row => row.Jobs).Where(job => job.Queue is { } queue && queue == (id ?? queue))
            .Select(job => job.Crane).OfType<string>().Distinct();
        var plans = (await Task.WhenAll(cranes.Where(crane => settings.Terminal.FindCrane(crane) is not null)
            .Select(dispatcher.ReadPlan))).ToDictionary(news => news.CraneId, news => news.Plan);
        var starving = Starving.In(settings.Terminal, rows, plans.GetValueOrDefault, settings.Clock.GetUtcNow());
        return [.. queues.Select(queue => QuayCraneView.Of(queue, starving, mostNext: int.MaxValue))];
    }
}
