using YcActors.Actors.Runtime;
using YcActors.Yard.Layout;

namespace YcActors.Server.Page;

internal sealed record RowLayoutView(string Id, GeoPoint? Start, double BearingDegrees, double SlotLengthMetres, double GantrySpeedKmh, Block[] Blocks);

/// <summary>As much of the terminal file as a drawing needs, under the file's own names.</summary>
internal sealed record TerminalView(string Name, double ServiceSeconds, RowLayoutView[] Rows, GateView[] Gates, GeoPoint[][] Roads)
{
    public PositionsView? Positions { get; init; }

    /// <summary>An IANA name, if the file gives one.</summary>
    public string? TimeZone { get; init; }

    /// <summary>Whether the dispatcher instructs nobody.</summary>
    public bool Shadow { get; init; }

    public static TerminalView Of(Terminal terminal) => new(
        terminal.Name,
        terminal.Service.TotalSeconds,
        [.. terminal.Rows.Select(row => new RowLayoutView(row.Id, row.Start, row.BearingDegrees, row.SlotLengthMetres, row.GantrySpeedKmh, [.. row.Blocks]))],
        [.. terminal.GatesOnMap.Select(GateView.Of)],
        [.. terminal.Roads.Select(road => road.Points.ToArray())])
    {
        TimeZone = terminal.TimeZone?.Id,
        Shadow = terminal.Dispatch.Shadow,
        Positions = terminal.Positions is { } pattern ? new(pattern.Text, pattern.BaysText, pattern.BayText) : null,
    };
}

/// <param name="BayPattern">The part of the pattern that names a bay, which is how the page writes a slot.</param>
internal sealed record PositionsView(string Pattern, string Bays, string BayPattern);

internal sealed record GateView(string Id, double Lat, double Lon)
{
    public static GateView Of(Gate gate) => new(gate.Id, gate.Location!.Value.Lat, gate.Location.Value.Lon);
}

internal static class TerminalRoutes
{
    public static void MapTerminal(this IEndpointRouteBuilder routes) =>
        routes.MapGet("/terminal", (DispatcherSettings settings) => TerminalView.Of(settings.Edition.Filed))
            .WithSummary("The terminal's rows, blocks, gates and roads, for drawing, and its time zone.");
}
