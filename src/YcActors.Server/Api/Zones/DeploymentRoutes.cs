using System.Collections.Immutable;
using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;
using YcActors.Actors.Zones;
using YcActors.Formats.Events;
using YcActors.Server.Inputs;
using YcActors.Server.Security;
using YcActors.Yard;
using YcActors.Yard.Alerts;
using YcActors.Yard.Deployment;
using YcActors.Yard.Layout;

namespace YcActors.Server.Api.Zones;

/// <param name="IfNoCrane">Refuses it if a crane works in that row, or is on its way there.</param>
internal sealed record TransferRequest(string CraneId, string ToRow, bool? IfNoCrane = null);

internal sealed record OutlookView(DateTimeOffset Time, ImmutableArray<RowOutlook> Rows);

/// <summary>For the shift manager: what is coming, and sending a crane to meet it.</summary>
internal static class DeploymentRoutes
{
    private static readonly TimeSpan TimeForOutlook = TimeSpan.FromSeconds(0.5);

    public static void MapDeployment(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/outlook", GetOutlook)
            .WithSummary("For each of the next four hours, each row's workload, cranes and expected wait.");
        routes.MapPost("/transfers", Send)
            .Accepts<TransferRequest>("application/json", "*/*")
            .WithSummary("Sends a crane to another row, and answers with the accepted transfer.");
    }

    private static async Task<OutlookView> GetOutlook(
        Dispatcher dispatcher, ZonePlanner planner, DispatcherSettings settings)
    {
        var (rows, now) = (await dispatcher.ReadRows(), settings.Clock.GetUtcNow());
        var forecasts = await Task.WhenAll(rows.Select(row => planner.ForecastFor(row.Id)));
        using var timeUp = new CancellationTokenSource(TimeForOutlook);
        return new(now, Outlook.Of(settings.Terminal, rows, forecasts, now, () => timeUp.IsCancellationRequested));
    }

    private static async Task<Results<Ok<TransferView>, ProblemHttpResult>> Send(
        HttpContext http, Dispatcher dispatcher, ZonePlanner planner, Terminal terminal)
    {
        try
        {
            var fields = await http.Request.ReadBody(body => CloudEvents.ReadFields(body));
            var (craneId, toRow) = (fields.Id("craneId"), fields.OptionalId("row") ?? fields.Id("toRow"));
            var ifNoCrane = fields.Find("ifNoCrane")?.ValueKind switch
            {
                null or JsonValueKind.False => false,
                JsonValueKind.True => true,
                _ => throw new FieldException("ifNoCrane", "must be true or false"),
            };
            var crane = (await dispatcher.ReadCrane(craneId))?.Crane;
            var refusal = crane switch
            {
                null => Refusal.UnknownCrane(craneId),
                _ when terminal.FindRow(toRow) is null =>
                    Refusal.Unknown("toRow", $"the terminal has no row '{toRow}'"),
                _ when crane.Row == toRow =>
                    Refusal.Conflict("toRow", $"crane '{craneId}' is in row '{toRow}' already"),

                // A request that is sent again makes no second transfer.
                _ when crane.BoundFor == toRow && await LastOf(craneId, planner) is not null => null,
                _ when ifNoCrane && Reinforcements.CraneFor(toRow, await dispatcher.ReadRows()) is { } other =>
                    Refusal.Conflict("toRow", $"row '{toRow}' has crane '{other.Id}' now, so '{craneId}' was not sent"),
                _ => await planner.Order(new(craneId, crane.Row, toRow, http.OperatorName())),
            };
            return refusal is null ? TypedResults.Ok(await LastOf(craneId, planner)) : Problems.Of(refusal);
        }
        catch (FieldException fault)
        {
            return Problems.Of(fault.Refusal);
        }
    }

    private static async Task<TransferView?> LastOf(string craneId, ZonePlanner planner) =>
        (await planner.Read()).Log.LastAccepted(craneId) is { } last ? TransferView.Of(last) : null;
}
