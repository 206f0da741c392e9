using YcActors.App.Tests.Controls;

namespace YcActors.App.Tests.Stacks;

/// <summary>Two rows with the terminal's own positions. In bay 3A07, TOP lies on MID on LOW in stack A.</summary>
internal static class StackedYard
{
    private const string Terminal = """
        {"positions":{"pattern":"Y-PORT-{block}{bay:2}{stack}.{tier}","bays":"odd-even"},
         "rows":[{"id":"A","blocks":[{"id":"3A","slots":20,"stacks":4,"tiers":4}]},
                 {"id":"B","blocks":[{"id":"3B","slots":20,"stacks":4,"tiers":4}]}],
         "cranes":[{"id":"YC1","block":"3A","slot":4},{"id":"YC2","block":"3B","slot":1}]}
        """;

    private const string Inventory = """
        container,position,leaves
        LOW,Y-PORT-3A07A.1,
        MID,Y-PORT-3A07A.2,2026-03-05T08:00:00Z
        TOP,Y-PORT-3A07A.3,2026-03-04T08:00:00Z
        SOON,Y-PORT-3A07B.1,2026-03-03T08:00:00Z
        LATE,Y-PORT-3A07C.1,2026-03-09T08:00:00Z
        LONG,Y-PORT-3A08D.1,
        """;

    public static async Task<ControlledYard> Open()
    {
        var yard = await ControlledYard.Open(terminal: Terminal);
        await yard.Do("PUT /v1/blocks/3A/containers", Inventory);
        return yard;
    }

    public static Task Pick(this ControlledYard yard, string containerId) => yard.Client.Send(
        "job.announced",
            new { jobId = "pick", kind = "pick", containerId, arrival = yard.Clock.GetUtcNow().AddMinutes(15) });

    public static async Task<string?> PositionOf(this ControlledYard yard, string container) =>
        (string?)(await yard.Ask($"GET /v1/containers/{container}")).Body["position"];
}
