using YcActors.Actors.Hosting;
using YcActors.Yard.Rows;

namespace YcActors.Server.Api.Controls;

internal sealed record ActionView(DateTimeOffset Time, string By, string Row, string Action)
{
    public static ActionView Of(string row, OperatorAction action) => new(action.At, action.By, row, action.What);
}

internal static class ActionRoutes
{
    public static void MapActions(this IEndpointRouteBuilder routes) =>
        routes.MapGet("/actions", Get).WithSummary($"Who did what, newest first: the last {OperatorActions.Kept} actions in each row.");

    private static async Task<ActionView[]> Get(Dispatcher dispatcher) =>
    [
        .. (await dispatcher.ReadRows())
            .SelectMany(row => row.Actions.Reverse().Select(action => ActionView.Of(row.Id, action)))
            .OrderByDescending(action => action.Time),
    ];
}
