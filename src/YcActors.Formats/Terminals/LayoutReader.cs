using System.Collections.Immutable;
using YcActors.Formats.Text;
using YcActors.Yard.Authority;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Terminals;

/// <summary>The terminal file's rows, then its cranes and crossings, which must lie in them, and its gates.</summary>
internal sealed class LayoutReader(Section file, PositionPattern? positions)
{
    private const int MostSlots = 1_000_000;
    private const int MostCrossings = 100;

    private static readonly TimeSpan UsualPerRow = TimeSpan.FromSeconds(30);

    private readonly Dictionary<string, Position> _rowIds = [], _blockIds = [], _craneIds = [], _gateIds = [];
    private readonly Dictionary<string, Block> _blocks = [];
    private readonly Dictionary<string, BaySize> _baySizes = [];
    private readonly HashSet<string> _powered = [];
    private readonly Dictionary<string, Position> _crossingIds = [];
    private readonly HashSet<Place> _crossingPlaces = [];
    private ImmutableArray<Row> _rows = [];
    private long _slots;

    private WrittenPlaces Written => field ??= new(positions, _blocks);

    public ImmutableArray<Row> ReadRows()
    {
        var slotLength = file.Number("slotLengthMetres", Limits.SlotLengthMetres) ?? Row.DefaultSlotLengthMetres;
        var speed = file.Number("gantrySpeedKmh", Limits.SpeedKmh) ?? Row.DefaultGantrySpeedKmh;
        var gantryStart = file.Seconds("gantryStartSeconds", Limits.GantryStartSeconds) ?? TimeSpan.Zero;
        file.Require("rows", """[{"id": "A", "blocks": [{"id": "A1", "slots": 36}]}]""");
        var rows = file.List("rows", row => ReadRow(row, slotLength, speed, gantryStart));
        if (_slots > MostSlots)
            file.Fault("rows", $"The blocks have {_slots} slots in all, and the most is {MostSlots}. Count slots along the rail only.");
        return _rows = rows;
    }

    public ImmutableArray<CraneStart> ReadCranes()
    {
        file.Require("cranes", """[{"id": "YC1", "block": "A1", "slot": 1}]""");
        return file.List("cranes", ReadCrane, InstructionNumbers.MostCranes);
    }

    public ImmutableArray<Crossing> ReadCrossings() => file.List("crossings", ReadCrossing, MostCrossings);

    public ImmutableArray<Gate> ReadGates() => file.List("gates", gate =>
    {
        gate.Require("id", "\"main\"");
        var (id, drive) = (gate.Id(_gateIds), gate.Seconds("driveSeconds", Limits.GateDriveSeconds));
        var isOnMap = gate.Has("lat") || gate.Has("lon");
        if (!isOnMap)
            gate.Require("driveSeconds", "180, or give the gate's \"lat\" and \"lon\"");
        var point = ReadPoint(gate, isRequired: isOnMap);
        return id is null ? null : new Gate(id, point) { Drive = drive };
    });

    private static GeoPoint? ReadPoint(Section point, bool isRequired)
    {
        if (isRequired)
        {
            point.Require("lat", "53.5");
            point.Require("lon", "9.93");
        }

        return (point.Number("lat", Limits.Latitude), point.Number("lon", Limits.Longitude)) is ({ } lat, { } lon) ? new(lat, lon) : null;
    }

    private Row? ReadRow(Section row, double slotLength, double speed, TimeSpan gantryStart)
    {
        row.Require("blocks", """[{"id": "A1", "slots": 36}]""");
        var blocks = row.List("blocks", ReadBlock);
        var id = row.Id(_rowIds, fallback: blocks.FirstOrDefault()?.Id);
        var start = row.Child("start", point => ReadPoint(point, isRequired: true));
        var bearing = row.Number("bearingDegrees", new(-360, 360)) ?? 90;
        return id is null || _slots > MostSlots ? null : new Row(id, blocks, slotLength, speed, gantryStart)
        {
            Start = start,
            BearingDegrees = bearing,
            BaySizes = blocks.ToImmutableDictionary(block => block.Id, block => _baySizes[block.Id]),
            Powered = [.. blocks.Select(block => block.Id).Where(_powered.Contains)],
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
        var hasPower = block.Flag("reefers") ?? false;
        if (id is null || slots is null)
            return null;
        if (hasPower)
            _powered.Add(id);
        _baySizes[id] = size;
        return _blocks[id] = new Block(id, slots.Value, gap);
    }

    private CraneStart? ReadCrane(Section crane)
    {
        crane.Require("id", "\"YC1\"");
        return (crane.Id(_craneIds), ReadPlace(crane)) is ({ } id, { } place) ? new CraneStart(id, place) : null;
    }

    private Crossing ReadCrossing(Section crossing)
    {
        crossing.Require("places", """[{"block": "A1", "slot": 1}, {"block": "B1", "slot": 1}]""");
        crossing.Id(_crossingIds);
        var rows = new HashSet<Row>();
        var places = crossing.List("places", section =>
        {
            if (ReadPlace(section) is not { } place)
                return null;
            if (_rows.FirstOrDefault(row => row.Contains(place)) is { } row && !rows.Add(row))
                section.Fault("block",
                    $"This crossing already meets row {Printable.Quoted(row.Id)}. Keep one place in each row.");
            else if (!_crossingPlaces.Add(place))
                section.Fault("block", "Another crossing has this place already. Make the two into one.");
            return Tuple.Create(place);
        });
        if (places.Length == 1)
            crossing.Fault("places", "A crossing joins two rows or more. Give its place in each.");
        return new(
            [.. places.Select(place => place.Item1)], crossing.Seconds("secondsPerRow", new(0, 3600)) ?? UsualPerRow);
    }

    private Place? ReadPlace(Section place)
    {
        var (blockId, given) = (place.Text("block"), (int?)place.Number("slot", Limits.Slot));
        var (position, slot) = (place.Text("position"), given ?? 1);
        if (position is null)
            place.Require("block", "\"A1\"");

        // Where the blocks could not be read, that fault is reported already.
        if (position is not null && _blockIds.Count > 0)
            return AtPosition(place, position, blockId, given);
        if (blockId is null || _blockIds.Count == 0)
            return null;
        if (!_blockIds.ContainsKey(blockId))
            place.Fault("block", PlaceFaults.UnknownBlock(blockId, _blockIds.Keys));
        else if (_blocks.TryGetValue(blockId, out var block) && slot > block.Slots)
            place.Fault("slot", PlaceFaults.OutsideBlock(slot, block));
        return new Place(blockId, slot);
    }

    private Place? AtPosition(Section section, string text, string? blockId, int? slot)
    {
        var (position, fault) = Written.Read(text);
        if (position is null)
        {
            section.Fault("position", fault!);
            return null;
        }

        var place = positions!.PlaceOf(position.Value);
        if (new Place(blockId ?? place.Block, slot ?? place.Slot) is var other && other != place)
        {
            section.Fault("position", $"This is {positions.Write(place)}, but \"block\" and \"slot\" give "
                + $"{positions.Write(other)}. Keep either the position, or those two.");
        }

        return place;
    }
}
