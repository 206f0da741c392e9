using YcActors.Scheduling.Digging;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Stacks;

/// <summary>Chooses where a box is set down, so that it and the boxes under it need the least digging later.</summary>
/// <param name="picks">By container. A box whose truck is coming leaves before any that only has a departure.</param>
internal sealed class StackChoice(Terminal terminal, Inventory inventory, Dictionary<string, YardJob> picks)
{
    private const long AfterComingTrucks = 1L << 34;

    private readonly Dictionary<string, (int Stacks, int Tiers)> _sizes = [];

    public bool IsAwaited(Box box) => picks.GetValueOrDefault(box.Id)?.IsDue == true;

    /// <summary>The top of the stack, if the box can stand there.</summary>
    public Spot? Landing(Inventory yard, Spot spot) =>
        spot.Stack is not null && yard.OnTop(spot) is var top && top.Tier <= SizeOf(spot.Place.Block).Tiers
        && yard.Supports(top) && BayRules.NoSuch(terminal, top) is null
        && !yard.Column(top).Exists(below => below.Cargo?.OutOfGauge == true) ? top : null;

    /// <summary>Only the terminal's own system knows which goods must be kept apart.</summary>
    public bool MayChoose(Box box, Place bay) => box.Cargo?.IsDangerous != true
        && (box.Cargo?.IsReefer != true || terminal.RowOfBlock(bay.Block)?.Powered.Contains(bay.Block) == true);

    /// <summary>The best stack of a bay, or null if none will do.</summary>
    /// <param name="yard">The boxes, as they will stand by then.</param>
    public Spot? Best(Inventory yard, Box box, Place bay, Func<Spot, bool> isAllowed) => Enumerable
        .Range(1, MayChoose(box, bay) ? SizeOf(bay.Block).Stacks : 0)
        .Select(stack => Landing(yard, new Spot(bay, stack, Size: box.Spot.Size)))
        .OfType<Spot>()

        // A 45-foot box sticks out past anything shorter.
        .Where(spot => spot.Size < Spot.Longest || yard.Column(spot).TrueForAll(below => below.Spot.Size == spot.Size))
        .Where(isAllowed)
        .MinBy(spot =>
        {
            var departures = yard.Column(spot).ConvertAll(DepartureOf);
            var soonest = departures.Append(MinMax.Never).Min();
            return MinMax.Rank(
                DepartureOf(box), soonest, departures.Count(other => other == soonest), spot.Tier!.Value);
        });

    private long DepartureOf(Box box) => picks.GetValueOrDefault(box.Id) is { Arrival: { } arrival } pick
        ? arrival.ToUnixTimeSeconds() + (pick.IsDue ? 0 : AfterComingTrucks)
        : Math.Max(0, Leaving.OrderOf(box.Leaves)) + AfterComingTrucks;

    // Where the terminal file does not say, only what the block's boxes show is known to exist.
    private (int Stacks, int Tiers) SizeOf(string block)
    {
        if (_sizes.TryGetValue(block, out var size))
            return size;
        var (stacks, tiers) = terminal.BaySizeOf(block);
        return _sizes[block] = (
            stacks ?? inventory.In(block).Max(box => box.Spot.Stack) ?? 1,
            tiers ?? inventory.In(block).Max(box => box.Spot.Tier) ?? 1);
    }
}
