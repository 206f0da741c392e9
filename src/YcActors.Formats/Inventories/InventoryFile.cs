using System.Collections.Immutable;
using YcActors.Formats.Events;
using YcActors.Formats.Tables;
using YcActors.Formats.Text;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Formats.Inventories;

internal sealed record InventoryOptions : ReadingOptions
{
    /// <summary>With one, only the boxes of <see cref="Block"/> are read, and the bay rules span its slots.</summary>
    public Terminal? Terminal { get; init; }

    public string? Block { get; init; }

    /// <summary>Without a terminal: how positions are written. By default that is guessed.</summary>
    public PositionPattern? Positions { get; init; }

    /// <summary>Without a terminal: the size of every bay.</summary>
    public BaySize Size { get; init; }
}

/// <summary>Reads an inventory list, or throws a <see cref="BadInputException"/> with all its faults.</summary>
internal sealed class InventoryFile(InventoryOptions options, Faults faults)
{
    public const int MostBoxes = 200_000;

    private const int MostPlacesNamed = 6;

    private readonly Dictionary<string, Position> _lines = [];
    private readonly BoxCargoes _cargoes = new(faults);
    private readonly RowCount _elsewhere = new();
    private readonly List<string> _otherPlaces = [];

    /// <summary>
    /// The boxes, in the list's order. Without a terminal, a slot is the bay's number as it is written.
    /// </summary>
    public static ImmutableArray<Box> Parse(byte[] bytes, string name, InventoryOptions options)
    {
        var faults = new Faults(name, options.Warn);
        var table = BoxColumns.Kind.BestIn(bytes, faults);
        if (table is { IsComplete: false, Header.Cells: [var first, ..] })
            throw faults.Fatal(first.At, "The header needs container, and stack and tier or else position.");

        return new InventoryFile(options, faults).Read(table);
    }

    private ImmutableArray<Box> Read(Table<BoxColumn> table)
    {
        var boxes = BoxesIn(table.Rows(), new(options, new([], table.Sheet?.Separator, options), faults));
        faults.ThrowIfAny();

        // The wrong file, or an export that failed, must not empty a block.
        var others = _elsewhere.Count == 0 ? "" : $" Its containers are {OtherPlaces()}.";
        if (boxes is [] && _elsewhere.Count + table.Asides.Count > 0)
        {
            throw faults.Fatal(options.Block is { } block
                ? $"No container here is in block '{block}'.{others} To empty the block, send the header alone."
                : $"No container here is in a bay.{others}");
        }

        _elsewhere.Warn(faults, $"Lines passed over: {_elsewhere.Count}. Their containers are {OtherPlaces()}.");
        CheckBays(boxes);
        return [.. boxes];
    }

    private List<Box> BoxesIn(IEnumerable<BoxRow> rows, BoxSpots spots)
    {
        if (options.Terminal is null && (rows = rows.ToList()) is List<BoxRow> all)
            spots.Survey(all);

        var (boxes, leaves) = (new List<Box>(), new List<Cell?>());
        foreach (var row in rows)
        {
            if (spots.Elsewhere(row) is { } place)
            {
                _elsewhere.Add(row.At);
                if (_otherPlaces.Count <= MostPlacesNamed && !_otherPlaces.Contains(place))
                    _otherPlaces.Add(place);
            }
            else if ((IdOf(row), spots.Read(row)) is ({ } id, { } spot))
            {
                boxes.Add(new Box(id, spot, default) { Cargo = _cargoes.Read(row) });
                leaves.Add(row.Optional(BoxColumn.Leaves));
            }
        }

        var zone = options.Terminal?.TimeZone;
        foreach (var (at, leaving) in LeavingCells.Read(leaves, options.DateOrder, zone, faults).Index())
            boxes[at] = boxes[at] with { Leaves = leaving };
        return boxes;
    }

    private string OtherPlaces() =>
        string.Join(", ", _otherPlaces.Select((place, at) => at < MostPlacesNamed ? place : "and elsewhere"));

    private string? IdOf(BoxRow row)
    {
        try
        {
            var id = EventFields.CheckedId("", YardCells.ContainerIn(row.Optional(BoxColumn.Container)));
            if (_lines.TryAdd(id, row.At))
                return id;
            faults.Add(row.At, "container", $"{Printable.Quoted(id)} is on line {_lines[id].Line} too. List it once.");
        }
        catch (FieldException fault)
        {
            faults.Add(row[BoxColumn.Container].At, "container", $"The container's number {fault.Message}.");
        }

        return null;
    }

    private void CheckBays(List<Box> boxes)
    {
        var bays = boxes.ToLookup(box => box.Spot.Place);
        if (bays.FirstOrDefault(bay => bay.Count() > BoxReports.MostInBay) is { } crowded)
            throw faults.Fatal(_lines[crowded.Last().Id], $"A bay may have {BoxReports.MostInBay} containers at most.");

        // With no terminal nothing says which bays are neighbours, so each stands by itself.
        var isAlone = options.Terminal is null;
        foreach (var some in isAlone ? bays : (IEnumerable<IEnumerable<Box>>)[boxes])
        {
            var listed = Inventory.None.With(some.Select(Filed));
            foreach (var box in some)
            {
                if (listed.FaultOf(Filed(box)) is not { } fault)
                    continue;
                var bridges = isAlone && Bridges(box.Spot) && listed.Column(Filed(box).Spot)[0].Id == box.Id;
                faults.AddOrWarn(!bridges, _lines[box.Id], "", $"Container {Printable.Quoted(box.Id)} " + (bridges
                    ? "stands on two other bays. Each bay is taken by itself, so such boxes count as on the ground."
                    : $"{fault}."));
            }
        }

        faults.ThrowIfAny();

        Box Filed(Box box) => isAlone ? box with { Spot = box.Spot with { Place = new("", 1) } } : box;

        // Where bays are odd and even, a long box in bay 8 may stand on two short ones in 7 and 9.
        bool Bridges(Spot spot) => spot.IsLong && new[] { -1, 1 }.All(side =>
            spot.Place with { Slot = spot.Place.Slot + side } is var bay
            && bays[bay].Any(under => under.Spot == new Spot(bay, spot.Stack, spot.Tier - 1)));
    }
}
