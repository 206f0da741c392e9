using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Hosting;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Actors.Zones;
using YcActors.Server.Api.Cranes;
using YcActors.Server.Security;
using YcActors.Yard.Layout;
using YcActors.Yard.Zones;

namespace YcActors.Server.Api.Zones;

internal static class ZoneRoutes
{
    // The rows hold the zones, so a read does not wait long for a planner that is away.
    private static readonly TimeSpan PlannerPatience = TimeSpan.FromSeconds(2);

    public static void MapZones(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/zones", Get).WithSummary("The zones in force, the planner's last decisions, and its proposals to move cranes.");
        routes.MapPost("/zones/replan", Replan).WithSummary("Plans every row's zones now, and answers once they are in force.");
        routes.MapPost("/transfers/{id}/accept", (string id, HttpContext http, ZonePlanner planner) => Answer(new(id, ProposalState.Accepted, http.OperatorName()), planner))
            .WithSummary("Sends the crane of a proposal to its new row.");
        routes.MapPost("/transfers/{id}/decline", (string id, HttpContext http, ZonePlanner planner) => Answer(new(id, ProposalState.Declined, http.OperatorName()), planner))
            .WithSummary("Keeps the crane in its row for a zone window. An accepted transfer is called off.");
        routes.MapDeployment();
    }

    private static async Task<ZonesView> Get(Dispatcher dispatcher, ZonePlanner planner, Terminal terminal)
    {
        var news = await ReadUnlessAway(planner);
        var zones = (await dispatcher.ReadRows()).SelectMany(row => row.Cranes.Select(crane => ZoneView.Of(terminal.FindRow(row.Id)!, crane)));
        return new([.. zones.OfType<ZoneView>()], PlannerView.Of(news));
    }

    private static async Task<ZonesView> Replan(HttpContext http, Dispatcher dispatcher, ZonePlanner planner, Terminal terminal)
    {
        await planner.Replan(http.OperatorName());
        return await Get(dispatcher, planner, terminal);
    }

    private static async Task<Results<Ok<TransferView>, ProblemHttpResult>> Answer(AnswerTransfer answer, ZonePlanner planner) =>
        await planner.Answer(answer) is { } refusal
            ? Problems.Of(refusal, fieldInPath: "id")
            : TypedResults.Ok(TransferView.Of((await planner.Read()).Log.FindTransfer(answer.Id)!));

    private static async Task<PlannerNews?> ReadUnlessAway(ZonePlanner planner)
    {
        try
        {
            return await planner.Read(PlannerPatience);
        }
        catch (UnavailableException)
        {
            return null;
        }
    }
}
