using System.Collections.Immutable;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Simulation.Traffic;

/// <summary>
/// Fills a terminal's bays with 20-foot boxes, and makes half of the trucks picks and half drops. A pick takes any box
/// of its bay with the same chance, and nothing says when a box leaves until its truck is announced.
/// </summary>
internal sealed class StackedTraffic
{
    /// <summary>For the blocks whose size the terminal file does not give.</summary>
    public static readonly BaySize UsualBay = new(Stacks: 6, Tiers: 5);

    private static readonly TimeSpan ShortestStay = TimeSpan.FromHours(3);

    private readonly Terminal _terminal;
    private readonly Chance _chance;
    private readonly Dictionary<Place, List<(string Id, TimeSpan From)>> _unclaimed = [];
    private int _boxes;

    /// <param name="terminal">Every block must have a size, if only <see cref="Terminal.UsualBay"/>.</param>
    /// <param name="fill">The share of each bay's places that hold a box at the start.</param>
    public StackedTraffic(Terminal terminal, double fill, Chance chance)
    {
        (_terminal, _chance) = (terminal, chance);
        var bays = terminal.Rows.SelectMany(row => Enumerable.Range(1, row.Slots).Select(row.PlaceOf));
        Stock = [.. bays.SelectMany(bay => Filled(bay, fill))];
    }

    public ImmutableArray<Box> Stock { get; }

    public static double PlacesIn(Terminal terminal) => terminal.Rows.SelectMany(row => row.Blocks).Sum(block =>
        terminal.BaySizeOf(block.Id) is ({ } stacks, { } tiers) ? (double)block.Slots * stacks * tiers : 0);

    /// <summary>The truck with its box, of its own kind if the bay allows. Call it in order of arrival.</summary>
    public Truck Loaded(Truck truck)
    {
        var (bay, (stacks, tiers)) = (_unclaimed[truck.Place], SizeOf(truck.Place));
        var ready = bay.FindAll(box => box.From <= truck.Arrival);

        // A planner keeps a stack's worth of room in every bay, to dig in.
        if (ready.Count > 0 && ((truck.Kind is null ? _chance.Share() < 0.5 : truck.Kind == LiftKind.Pick)
            || bay.Count >= (stacks - 1) * tiers))
        {
            // Boxes for a vessel are mostly stacked in the order in which they will be loaded.
            var isInOrder = truck.QuayCrane is not null && _chance.Share() < 0.8;
            var box = isInOrder ? ready[^1] : ready[_chance.Between(0, ready.Count - 1)];
            bay.Remove(box);
            return With(truck, LiftKind.Pick, box.Id);
        }

        bay.Add((NewId(), truck.Arrival + ShortestStay));
        return With(truck, LiftKind.Drop, bay[^1].Id);
    }

    private Truck With(Truck truck, LiftKind kind, string box) => truck with
    {
        Kind = kind,
        Work = Works.Of(null, truck.QuayCrane, kind),
        Container = box,
        Service = _terminal.ServiceOf(kind),
        LiftTakes = _terminal.ServiceOf(kind),
    };

    private List<Box> Filled(Place bay, double fill)
    {
        var (stacks, tiers) = SizeOf(bay);
        var (heights, boxes) = (new int[stacks], new List<Box>());
        while (boxes.Count < Math.Round(fill * stacks * tiers))
        {
            if (_chance.Between(0, stacks - 1) is var stack && heights[stack] < tiers)
                boxes.Add(new Box(NewId(), new Spot(bay, stack + 1, ++heights[stack]), default));
        }

        _unclaimed[bay] = boxes.ConvertAll(box => (box.Id, TimeSpan.MinValue));
        return boxes;
    }

    private (int Stacks, int Tiers) SizeOf(Place bay) =>
        _terminal.BaySizeOf(bay.Block) is ({ } stacks, { } tiers)
            ? (stacks, tiers)
            : throw new InvalidOperationException();

    private string NewId() => $"SIMU{1_000_000 + ++_boxes}";
}
