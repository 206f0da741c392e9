using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Boards;
using YcActors.Actors.Hosting;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Formats;
using YcActors.Formats.Events;
using YcActors.Formats.Inventories;
using YcActors.Server.Inputs;
using YcActors.Server.Security;
using YcActors.Yard;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Server.Api.Containers;

internal static class ContainerRoutes
{
    private const int MostListBytes = 32 << 20, LongListBytes = 1 << 20;

    /// <summary>A list takes far more room than its bytes, above all a workbook. So they are read in turn.</summary>
    private static readonly SemaphoreSlim Turn = new(1);

    public static void MapContainers(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/containers/{id}", Find).WithSummary("Where a container is, until it has left.");
        routes.MapPut("/containers/{id}", Place).Accepts<PlaceRequest>("application/json", "*/*")
            .WithSummary("Says where a container is, which overrules every report so far.");
        routes.MapDelete("/containers/{id}", Remove).WithSummary("Says that a container has left the yard.");
        routes.MapGet("/blocks", Fill).WithSummary("How full each bay is, in the blocks that have an inventory.");
        routes.MapGet("/blocks/{id}/containers", List).WithSummary("A block's inventory, or that of one of its slots.");
        routes.MapPut("/blocks/{id}/containers", Stock).Accepts<ContainerView[]>("application/json", "text/csv", "*/*")
            .WithSummary("Replaces a block's inventory with a list in JSON, CSV or xlsx. "
                + "With asOf, the RFC 3339 time at which it was exported, what has happened since stands.");
    }

    private static async Task<Results<Ok<ContainerView>, ProblemHttpResult>> Find(
        string id, Dispatcher dispatcher, DispatcherSettings settings) =>
        (await dispatcher.SendToBoxes(ContainerNumbers.Plain(id), null)).Boxes is [{ HasLeft: false } box]
            ? TypedResults.Ok(ContainerView.Of(box, settings.Terminal))
            : Problems.Of(Refusal.Unknown("containerId", $"no container '{id}' is in the inventory"), "containerId");

    private static async Task<Results<Ok<ContainerView>, ProblemHttpResult>> Place(
        string id, HttpContext http, Dispatcher dispatcher, DispatcherSettings settings)
    {
        try
        {
            var fields = await http.Request.ReadBody(body => CloudEvents.ReadFields(body, settings.Terminal));
            id = ContainerNumbers.Plain(EventFields.CheckedId("id", id));
            var placed = EventTypes.Placing(id, fields, settings.Clock.GetUtcNow());
            return (await dispatcher.SendToBoxes(id, placed with { By = http.OperatorName() })).Refusal is { } refusal
                ? Problems.Of(refusal)
                : await Find(id, dispatcher, settings);
        }
        catch (FieldException fault)
        {
            return Problems.Of(fault.Refusal);
        }
    }

    private static async Task<Results<NoContent, ProblemHttpResult>> Remove(
        string id, HttpContext http, Dispatcher dispatcher, DispatcherSettings settings)
    {
        if ((await Find(id, dispatcher, settings)).Result is ProblemHttpResult unknown)
            return unknown;
        id = ContainerNumbers.Plain(id);
        await dispatcher.SendToBoxes(id, new RemoveBox(id, settings.Clock.GetUtcNow()) { By = http.OperatorName() });
        return TypedResults.NoContent();
    }

    private static async Task<BlockView[]> Fill(string? id, Dispatcher dispatcher, DispatcherSettings settings)
    {
        var terminal = settings.Terminal;
        var rows = await Task.WhenAll(terminal.Rows
            .Where(row => id is null || row.FindBlock(id) is not null)
            .Select(row => dispatcher.ReadBoxes(new ReadBoxes(row.Id, id) { Counts = true })));
        var fills = rows.SelectMany(row => row.Blocks).OrderBy(fill => fill.Block, StringComparer.Ordinal);
        return [.. fills.Select(fill => BlockView.Of(fill, terminal))];
    }

    private static async Task<Results<Ok<ContainerView[]>, ProblemHttpResult>> List(
        string id, int? slot, Dispatcher dispatcher, DispatcherSettings settings)
    {
        var (row, nowhere) = settings.Terminal.Locate(new(id, slot ?? 1));
        if (row is null)
            return Problems.Of(nowhere!, fieldInPath: "block");

        var boxes = (await dispatcher.ReadBoxes(new ReadBoxes(row.Id, id, slot))).Boxes
            .OrderBy(box => (box.Spot.Place.Slot, box.Spot.Stack, box.Spot.Tier));
        return TypedResults.Ok(boxes.Select(box => ContainerView.Of(box, settings.Terminal)).ToArray());
    }

    private static async Task<Results<Ok<StockView>, ProblemHttpResult>> Stock(
        string id, string? asOf, HttpContext http, Dispatcher dispatcher, DispatcherSettings settings, Board board)
    {
        var (row, nowhere) = settings.Terminal.Locate(new(id, 1));
        if (row is null)
            return Problems.Of(nowhere!, fieldInPath: "block");

        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MostListBytes;
        var body = await http.Request.ReadBody();
        await Turn.WaitAsync(http.RequestAborted);
        try
        {
            // A plus that nobody has escaped reaches us as a space.
            var madeAt = EventFields.CheckedTime("asOf", asOf is [.. var time, ' ', _, _, ':', _, _] && time.Length > 18
                ? $"{time}+{asOf[^5..]}"
                : asOf);
            List<string> warnings = [];
            var options = new InventoryOptions { Terminal = settings.Terminal, Block = id, Warn = warnings.Add };
            var boxes = InventoryFile.Parse(body, "the list", options);
            var replaced = (await dispatcher.ReadBoxes(new ReadBoxes(row.Id, id))).Boxes.Length;
            if (board.Capacity.WhyNoRoom("body", boxes: boxes.Length - replaced) is { } full)
                return Problems.Of(full);

            var stock = new StockBlock(id, boxes, madeAt) { By = http.OperatorName() };
            var reply = await dispatcher.SendToBoxes(id, stock);
            if (reply.Warning is { } warning)
                warnings.Add(warning);
            return reply.Refusal is { } refusal
                ? Problems.Of(refusal)
                : TypedResults.Ok(new StockView(id, boxes.Length, warnings));
        }
        catch (FieldException fault)
        {
            return Problems.Of(fault.Refusal);
        }
        catch (BadInputException fault)
        {
            return Problems.Of(Refusal.Invalid("body", fault.Message));
        }
        finally
        {
            Turn.Release();
            if (body.Length > LongListBytes)
                http.Response.OnCompleted(GiveMemoryBack);
        }
    }

    // Reading a long list takes many times its size, and the runtime would otherwise keep that for good.
    private static Task GiveMemoryBack()
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Task.CompletedTask;
    }
}
