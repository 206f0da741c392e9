using YcActors.Yard.Layout;

namespace YcActors.Server.Api;

/// <summary>
/// A box's place. <paramref name="Position"/> is the terminal's own writing, where its file says how.
/// </summary>
internal sealed record SpotView(string Block, int Slot, int? Stack, int? Tier, string? Position)
{
    public static SpotView? Of(Spot? spot, Terminal terminal) => spot is null
        ? null
        : new(spot.Place.Block, spot.Place.Slot, spot.Stack, spot.Tier, spot.PositionIn(terminal));
}
