using System.Collections.Immutable;
using YcActors.Scheduling;

namespace YcActors.Yard.Layout;

/// <summary>
/// A slot within its block, from 1. People may number it otherwise, so only <see cref="Terminal.NameOf"/> writes one.
/// </summary>
internal readonly record struct Place(string Block, int Slot);

internal sealed record Block(string Id, int Slots, double GapBeforeMetres = 0);

/// <summary>Blocks on one rail. The rules number its slots straight through, from 1: the rail slot.</summary>
internal sealed class Row
{
    public const double DefaultSlotLengthMetres = 6.5;
    public const double DefaultGantrySpeedKmh = 7.8;

    private readonly Dictionary<string, (Block Block, int SlotsBefore)> _blocks = [];
    private readonly List<(Place Place, double Metres)> _slots = [];

    public Row(
        string id,
        ImmutableArray<Block> blocks,
        double slotLengthMetres = DefaultSlotLengthMetres,
        double gantrySpeedKmh = DefaultGantrySpeedKmh,
        TimeSpan gantryStart = default)
    {
        (Id, Blocks, SlotLengthMetres, GantrySpeedKmh) = (id, blocks, slotLengthMetres, gantrySpeedKmh);
        var gaps = 0.0;
        foreach (var block in blocks)
        {
            gaps += _slots.Count == 0 ? 0 : block.GapBeforeMetres;
            _blocks.Add(block.Id, (block, _slots.Count));
            for (var slot = 1; slot <= block.Slots; slot++)
                _slots.Add((new Place(block.Id, slot), gaps + (_slots.Count * slotLengthMetres)));
        }

        Gantry = Gantry.Along(_slots.Select(slot => slot.Metres), gantrySpeedKmh).WithStart(gantryStart);
        GantryStart = gantryStart;
    }

    public string Id { get; }

    public ImmutableArray<Block> Blocks { get; }

    public double SlotLengthMetres { get; }

    public double GantrySpeedKmh { get; private set; }

    /// <summary>What every move takes besides its distance, for speeding up and stopping.</summary>
    public TimeSpan GantryStart { get; private set; }

    public Gantry Gantry { get; private set; }

    /// <summary>
    /// By block id. Kept apart from the blocks, since a stored row whose blocks change loses its zones.
    /// </summary>
    public ImmutableDictionary<string, BaySize> BaySizes { get; init; } = [];

    /// <summary>The blocks that have power for reefers.</summary>
    public ImmutableHashSet<string> Powered { get; init; } = [];

    /// <summary>The truck lane beside the first slot. Without it, positions say nothing about this row.</summary>
    public GeoPoint? Start { get; init; }

    public double BearingDegrees { get; init; } = 90;

    public int Slots => _slots.Count;

    public Block? FindBlock(string id) => _blocks.TryGetValue(id, out var found) ? found.Block : null;

    public bool Contains(Place place) => FindBlock(place.Block) is { } block && place.Slot >= 1 && place.Slot <= block.Slots;

    public int SlotOf(Place place) => _blocks[place.Block].SlotsBefore + place.Slot;

    public Place PlaceOf(int slot) => _slots[slot - 1].Place;

    /// <summary>The distance from the first slot.</summary>
    public double MetresAt(int slot) => _slots[slot - 1].Metres;

    /// <summary>A copy whose cranes move as the real ones were seen to.</summary>
    public Row With(LearntGantry learnt)
    {
        var row = (Row)MemberwiseClone();
        (row.GantrySpeedKmh, row.GantryStart) = (GantrySpeedKmh / learnt.Factor, learnt.Start);
        row.Gantry = Gantry.Along(_slots.Select(slot => slot.Metres), row.GantrySpeedKmh).WithStart(learnt.Start);
        return row;
    }
}
