using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;
using YcActors.Server.Api.Zones;
using YcActors.Yard.Alerts;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Server.Api.Controls;

/// <summary>A request that may end an alert. One to set a position needs the block and slot as its body.</summary>
/// <param name="Id">Of the crane, job, container or closure that the path names.</param>
internal sealed record RemedyView(RemedyKind Action, string Id, string Method, string Path, object? Body)
{
    public static RemedyView Of(Remedy remedy)
    {
        var (id, verb) = (Uri.EscapeDataString(remedy.Id), remedy.Kind.ToString().ToLowerInvariant());
        var (method, path) = remedy.Kind switch
        {
            RemedyKind.SetPosition or RemedyKind.Park => ("PUT", $"/v1/cranes/{id}/position"),
            RemedyKind.PlaceContainer => ("PUT", $"/v1/containers/{id}"),
            RemedyKind.Open => ("DELETE", $"/v1/closures/{id}"),
            RemedyKind.Transfer => ("POST", "/v1/transfers"),
            RemedyKind.Stop or RemedyKind.Resume => ("POST", $"/v1/cranes/{id}/{verb}"),
            _ => ("POST", $"/v1/jobs/{id}/{verb}"),
        };
        return new(remedy.Kind, remedy.Id, method, path, remedy.Kind switch
        {
            RemedyKind.Park => new PositionRequest(Parked: true),
            RemedyKind.Transfer => new TransferRequest(remedy.Id, remedy.ToRow!, IfNoCrane: true),
            _ => null,
        });
    }
}

/// <param name="Id">The same on every node, for as long as the alert lasts.</param>
internal sealed record AlertView(
    string Id, AlertKind Kind, DateTimeOffset Since, string? Crane, string? Job, string Message, RemedyView[] Remedies)
{
    public string? Container { get; init; }

    /// <summary>Whether a person would see no difference, in its words or in its buttons.</summary>
    public bool ShowsAs(AlertView other) =>
        (Id, Message) == (other.Id, other.Message) && Remedies.SequenceEqual(other.Remedies);

    public static AlertView[] All(Terminal terminal, IEnumerable<RowState> rows, DateTimeOffset now) =>
    [
        .. AlertRules.Of(terminal, rows, now).Select(alert => new AlertView(
            $"{alert.Kind}/{alert.Crane}/{alert.Job ?? alert.Container}",
            alert.Kind,
            alert.Since,
            alert.Crane,
            alert.Job,
            alert.Message,
            [.. alert.Remedies.Select(RemedyView.Of)])
        {
            Container = alert.Container,
        }),
    ];
}

internal static class AlertRoutes
{
    public static void MapAlerts(this IEndpointRouteBuilder routes) =>
        routes.MapGet("/alerts", Get).WithSummary("What needs a person now, oldest first, each with its remedies.");

    private static async Task<AlertView[]> Get(Dispatcher dispatcher, DispatcherSettings settings) =>
        AlertView.All(settings.Edition.Filed, await dispatcher.ReadRows(), settings.Clock.GetUtcNow());
}
