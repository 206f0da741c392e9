using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;
using YcActors.Formats;
using YcActors.Formats.Events;
using YcActors.Server.Inputs;
using YcActors.Server.Security;
using YcActors.Yard;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Server.Api.Rules;

/// <summary>Without slots it is the whole block. Without times it lasts from now until it is removed.</summary>
internal sealed record ClosureRequest(
    string Block, int? FromSlot = null, int? ToSlot = null, DateTimeOffset? From = null, DateTimeOffset? To = null,
    string? Reason = null);

/// <param name="Place">In the terminal's own words.</param>
internal sealed record ClosureView(
    string Id, string Block, int? FromSlot, int? ToSlot, DateTimeOffset? From, DateTimeOffset? To, string? Reason,
    string Place)
{
    public static ClosureView Of(Closure each, Terminal terminal) =>
        new(each.Id, each.Block, each.FromSlot, each.ToSlot, each.From, each.To, each.Reason, each.NameIn(terminal));

    public static ClosureView[] All(Terminal terminal, IEnumerable<RowState> rows, DateTimeOffset now) =>
    [
        .. rows.SelectMany(row => row.Closures).Where(closure => !(closure.To <= now))
            .OrderBy(closure => closure.From ?? closure.SetAt).ThenBy(closure => closure.Id, StringComparer.Ordinal)
            .Select(closure => Of(closure, terminal)),
    ];
}

internal static class ClosureRoutes
{
    public static void MapClosures(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/closures", List).WithSummary("The closures in force and those planned, soonest first.");
        routes.MapPut("/closures/{id}", Set).Accepts<ClosureRequest>("application/json", "*/*")
            .WithSummary("Closes a block or a stretch of it, so that no crane enters or crosses it.");
        routes.MapDelete("/closures/{id}", Remove).WithSummary("Opens it again.");
    }

    private static async Task<ClosureView[]> List(Dispatcher dispatcher, DispatcherSettings settings) =>
        ClosureView.All(settings.Terminal, await dispatcher.ReadRows(), settings.Clock.GetUtcNow());

    private static async Task<Results<Ok<ClosureView>, ProblemHttpResult>> Set(
        string id, HttpContext http, Dispatcher dispatcher, DispatcherSettings settings)
    {
        try
        {
            var (terminal, now) = (settings.Terminal, settings.Clock.GetUtcNow());
            var closure = Read(id, await http.Request.ReadBody(body => CloudEvents.ReadFields(body, at: now)), now);
            var (row, refusal) = terminal.Locate(new(closure.Block, 1));
            var set = new SetClosure(closure) { By = http.OperatorName() };
            if ((refusal ?? (await dispatcher.SendToRow(row!.Id, set)).Refusal) is { } refused)
                return Problems.Of(refused);

            // The old place opens only once the new one is closed.
            await RemoveFrom(await dispatcher.ReadRows(), new(id, now), dispatcher, but: row!.Id);
            return TypedResults.Ok(ClosureView.Of(closure, terminal));
        }
        catch (FieldException fault)
        {
            return Problems.Of(fault.Refusal);
        }
    }

    private static async Task<Results<NoContent, ProblemHttpResult>> Remove(
        string id, HttpContext http, Dispatcher dispatcher)
    {
        var remove = new RemoveClosure(id, DateTimeOffset.MaxValue) { By = http.OperatorName() };
        return await RemoveFrom(await dispatcher.ReadRows(), remove, dispatcher) is []
            ? Problems.Of(Refusal.Unknown("id", $"there is no closure '{id}'"), fieldInPath: "id")
            : TypedResults.NoContent();
    }

    private static Task<Reply[]> RemoveFrom(
        RowState[] rows, RemoveClosure remove, Dispatcher dispatcher, string? but = null) => Task.WhenAll(rows
        .Where(row => row.Id != but && row.Closures.Any(closure => closure.Id == remove.Id))
        .Select(row => dispatcher.SendToRow(row.Id, remove)));

    private static Closure Read(string id, EventFields fields, DateTimeOffset now)
    {
        var closure = new Closure(EventFields.CheckedId("id", id), fields.Id("block"), now)
        {
            FromSlot = (int?)fields.OptionalNumber("fromSlot", Limits.Slot),
            ToSlot = (int?)fields.OptionalNumber("toSlot", Limits.Slot),
            From = fields.OptionalTime("from"),
            To = fields.OptionalTime("to"),
            Reason = fields.Reason(),
        };

        // A misspelt end would close more than was meant, or for longer.
        return fields.Warnings.FirstOrDefault() is { } misspelt
            ? throw new FieldException("body", misspelt.Replace(", and was ignored", "", StringComparison.Ordinal))
            : closure;
    }
}
