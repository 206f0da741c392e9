using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Hosting;
using YcActors.Yard;
using YcActors.Yard.Layout;

namespace YcActors.Server.Api.Cranes;

internal static class CraneRoutes
{
    public static void MapCranes(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/cranes", GetAll).WithSummary("Every crane, with its instruction and its plan.");
        routes.MapGet("/cranes/{id}", GetOne).WithSummary("One crane, with its instruction and its plan.");
    }

    private static async Task<CraneView[]> GetAll(Dispatcher dispatcher, Terminal terminal) =>
        await Task.WhenAll(terminal.Cranes.Select(async crane => (await Read(crane.Id, dispatcher, terminal))!));

    private static async Task<Results<Ok<CraneView>, ProblemHttpResult>> GetOne(string id, Dispatcher dispatcher, Terminal terminal) =>
        await Read(id, dispatcher, terminal) is { } crane ? TypedResults.Ok(crane) : Problems.Of(Refusal.UnknownCrane(id), fieldInPath: "craneId");

    private static async Task<CraneView?> Read(string id, Dispatcher dispatcher, Terminal terminal) =>
        await dispatcher.ReadCrane(id) is var (crane, news) ? CraneView.Of(terminal, crane, news) : null;
}
