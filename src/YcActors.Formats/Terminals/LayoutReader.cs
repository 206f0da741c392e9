using System.Collections.Immutable;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Terminals;

/// <summary>The terminal file's rows, then its cranes, which must stand in them, and its gates.</summary>
internal sealed class LayoutReader(Section file)
{
    private const int MostSlots = 1_000_000;

    private readonly Dictionary<string, Position> _rowIds = [], _blockIds = [], _craneIds = [], _gateIds = [];
    private readonly Dictionary<string, Block> _blocks = [];
    private readonly Dictionary<string, BaySize> _baySizes = [];
    private long _slots;

    public ImmutableArray<Row> ReadRows()
    {
        var slotLength = file.Number("slotLengthMetres", Limits.SlotLengthMetres) ?? Row.DefaultSlotLengthMetres;
        var speed = file.Number("gantrySpeedKmh", Limits.SpeedKmh) ?? Row.DefaultGantrySpeedKmh;
        var gantryStart = file.Seconds("gantryStartSeconds", Limits.GantryStartSeconds) ?? TimeSpan.Zero;
        file.Require("rows", """[{"id": "A", "blocks": [{"id": "A1", "slots": 36}]}]""");
        var rows = file.List("rows", row => ReadRow(row, slotLength, speed, gantryStart));
        if (_slots > MostSlots)
            file.Fault("rows", $"The blocks have {_slots} slots in all, and the most is {MostSlots}. Count slots along the rail only.");
        return rows;
    }

    public ImmutableArray<CraneStart> ReadCranes()
    {
        file.Require("cranes", """[{"id": "YC1", "block": "A1", "slot": 1}]""");
        return file.List("cranes", ReadCrane);
    }

    public ImmutableArray<Gate> ReadGates() => file.List("gates", gate =>
    {
        gate.Require("id", "\"main\"");
        return (gate.Id(_gateIds), ReadPoint(gate)) is ({ } id, { } point) ? new Gate(id, point) : null;
    });

    private static GeoPoint? ReadPoint(Section point)
    {
        point.Require("lat", "53.5");
        point.Require("lon", "9.93");
        return (point.Number("lat", Limits.Latitude), point.Number("lon", Limits.Longitude)) is ({ } lat, { } lon) ? new(lat, lon) : null;
    }

    private Row? ReadRow(Section row, double slotLength, double speed, TimeSpan gantryStart)
    {
        row.Require("blocks", """[{"id": "A1", "slots": 36}]""");
        var blocks = row.List("blocks", ReadBlock);
        var id = row.Id(_rowIds, fallback: blocks.FirstOrDefault()?.Id);
        var start = row.Child("start", ReadPoint);
        var bearing = row.Number("bearingDegrees", new(-360, 360)) ?? 90;
        return id is null || _slots > MostSlots ? null : new Row(id, blocks, slotLength, speed, gantryStart)
        {
            Start = start,
            BearingDegrees = bearing,
            BaySizes = blocks.ToImmutableDictionary(block => block.Id, block => _baySizes[block.Id]),
        };
    }

    private Block? ReadBlock(Section block)
    {
        block.Require("id", "\"A1\"");
        block.Require("slots", "36");
        var (id, slots) = (block.Id(_blockIds), (int?)block.Number("slots", Limits.Slot));
        var gap = block.Number("gapBeforeMetres", new(0, 10_000)) ?? 0;
        _slots += slots ?? 0;
        var size = new BaySize((int?)block.Number("stacks", Limits.Stack), (int?)block.Number("tiers", Limits.Tier));
        if (id is null || slots is null)
            return null;
        _baySizes[id] = size;
        return _blocks[id] = new Block(id, slots.Value, gap);
    }

    private CraneStart? ReadCrane(Section crane)
    {
        crane.Require("id", "\"YC1\"");
        crane.Require("block", "\"A1\"");
        var (id, blockId, slot) = (crane.Id(_craneIds), crane.Text("block"), (int?)crane.Number("slot", Limits.Slot) ?? 1);

        // Where the blocks could not be read, that fault is reported already.
        if (blockId is null || _blockIds.Count == 0)
            return null;
        if (!_blockIds.ContainsKey(blockId))
            crane.Fault("block", PlaceFaults.UnknownBlock(blockId, _blockIds.Keys));
        else if (_blocks.TryGetValue(blockId, out var block) && slot > block.Slots)
            crane.Fault("slot", PlaceFaults.OutsideBlock(slot, block));
        return id is null ? null : new CraneStart(id, new Place(blockId, slot));
    }
}
