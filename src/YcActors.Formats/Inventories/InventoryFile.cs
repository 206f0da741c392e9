using System.Collections.Immutable;
using YcActors.Formats.Events;
using YcActors.Formats.MoveLogs.Lifts;
using YcActors.Formats.Tables;
using YcActors.Formats.Text;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Formats.Inventories;

internal sealed record InventoryOptions : ReadingOptions
{
    /// <summary>With one, every box needs a slot of <see cref="Block"/>, and the bay rules span the slots.</summary>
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

    private PositionPattern? _pattern = options.Terminal?.Positions ?? options.Positions;
    private bool _isOneBay;

    /// <summary>
    /// The boxes, in the list's order. Without a terminal, a slot is the bay's number as it is written.
    /// </summary>
    public static ImmutableArray<Box> Parse(byte[] bytes, string name, InventoryOptions options)
    {
        var faults = new Faults(name, options.Warn);
        var table = BoxColumns.Kind.BestIn(bytes, faults);
        if (table is { IsComplete: false, Header.Cells: [var first, ..] })
            throw faults.Fatal(first.At, "The header needs container, and stack and tier or else position.");

        var boxes = new InventoryFile(options, faults).Read(table.Rows());
        return boxes is [] && table.Asides.Count > 0
            ? throw faults.Fatal("No line is a container. To empty a block, send the header alone.")
            : boxes;
    }

    private ImmutableArray<Box> Read(IEnumerable<BoxRow> rows)
    {
        // With no terminal, only all the rows together show how places are written.
        if (options.Terminal is null && rows.ToList() is var all)
        {
            (rows, _pattern) = (all, _pattern ?? Guess(all));
            _isOneBay = all.TrueForAll(row => (row.Optional(BoxColumn.Slot) ?? row.Optional(BoxColumn.Position)) is null);
        }

        var (lines, boxes, leaves) = (new Dictionary<string, Position>(), new List<Box>(), new List<Cell?>());
        foreach (var row in rows)
        {
            if ((IdOf(row), SpotOf(row)) is not ({ } id, { } spot))
                continue;
            if (!lines.TryAdd(id, row.At))
            {
                faults.Add(
                    row.At, "container", $"{Printable.Quoted(id)} is on line {lines[id].Line} too. List it once.");
                continue;
            }

            boxes.Add(new Box(id, spot, default));
            leaves.Add(row.Optional(BoxColumn.Leaves));
        }

        foreach (var (at, leaving) in LeavingCells.Read(leaves, options.DateOrder, faults).Index())
            boxes[at] = boxes[at] with { Leaves = leaving };
        faults.ThrowIfAny();
        foreach (var bay in boxes.GroupBy(box => box.Spot.Place).Where(bay => bay.Count() > BoxReports.MostInBay))
            throw faults.Fatal(lines[bay.Last().Id], $"A bay may have {BoxReports.MostInBay} containers at most.");

        // With no terminal nothing says which bays are neighbours, so each stands by itself.
        var together = options.Terminal is not null ? [boxes] : boxes.GroupBy(box => box.Spot.Place).Select(bay =>
            bay.Select(box => box with { Spot = new(new("", 1), box.Spot.Stack, box.Spot.Tier) }).ToList());
        foreach (var some in together)
        {
            var listed = Inventory.None.With(some);
            foreach (var box in some)
            {
                if (listed.FaultOf(box) is { } fault)
                    faults.Add(lines[box.Id], "", $"Container {Printable.Quoted(box.Id)} {fault}.");
            }
        }

        faults.ThrowIfAny();
        return [.. boxes];
    }

    // Positions that several boxes share name only their bays, and need no reading.
    private static PositionPattern? Guess(List<BoxRow> rows)
    {
        var positions = rows.Where(row => row.Optional(BoxColumn.Slot) is null).Select(row => row.Optional(BoxColumn.Position)?.Ascii)
            .OfType<string>().Where(text => Numbers.Parse(text) is null).ToList();
        var areWhole = rows.Exists(row => row.Optional(BoxColumn.Stack) is null)
            || positions.Distinct().Count() == positions.Count;
        return positions.Count > 0 && areWhole ? PatternGuess.Of(positions) : null;
    }

    private string? IdOf(BoxRow row)
    {
        try
        {
            return EventFields.CheckedId("", row.Optional(BoxColumn.Container)?.Text);
        }
        catch (FieldException fault)
        {
            faults.Add(row[BoxColumn.Container].At, "container", $"The container's number {fault.Message}.");
            return null;
        }
    }

    private Spot? SpotOf(BoxRow row)
    {
        var before = faults.Count;
        var written = row.Optional(BoxColumn.Position) is { } cell ? PositionOf(cell, row) : null;
        var spot = new Spot(
            new Place(
                row.Optional(BoxColumn.Block)?.Text ?? written?.Place.Block ?? options.Block ?? "",
                Whole(row, BoxColumn.Slot, Limits.Slot, written?.Place.Slot ?? (_isOneBay ? 1 : null))),
            row.Optional(BoxColumn.Stack)?.Ascii is [var letter] && char.IsAsciiLetter(letter)
                ? char.ToUpperInvariant(letter) - 'A' + 1
                : Whole(row, BoxColumn.Stack, Limits.Stack, written?.Stack),
            Whole(row, BoxColumn.Tier, Limits.Tier, written?.Tier),
            Whole(row, BoxColumn.Size, new(Spot.Short, Spot.Longest, Whole: true), written?.Size ?? Spot.Short));
        if (faults.Count == before && WhyNot(spot) is { } fault)
            faults.Add(row.At, "", $"{char.ToUpperInvariant(fault[0])}{fault[1..]}.");
        return faults.Count == before ? spot : null;
    }

    private string? WhyNot(Spot spot) => (options.Terminal, options.Size) switch
    {
        _ when spot.Size is not (Spot.Short or Spot.Long or Spot.Longest) => "a container's size is 20, 40 or 45",
        (not null, _) when spot.Place.Block != options.Block =>
            $"this is in block {Printable.Quoted(spot.Place.Block)}, but the list is for '{options.Block}'",
        ({ } terminal, _) => BayRules.NoSuch(terminal, spot)?.Reason,
        (_, var (stacks, _)) when spot.Stack > stacks => $"stack {spot.Stack} is outside a bay of {stacks} stacks",
        (_, var (_, tiers)) when spot.Tier > tiers => $"tier {spot.Tier} is above the limit of {tiers}",
        _ => null,
    };

    // Beside a stack and a tier, a position need only name the bay: by the slot's number, or in any words.
    private Spot? PositionOf(Cell cell, BoxRow row)
    {
        var block = options.Block ?? "";
        if (_pattern?.Parse(cell.Ascii) is { } position)
        {
            var isMeant = position.Block.Equals(block, StringComparison.OrdinalIgnoreCase);
            return Spot.Of(_pattern, isMeant ? position with { Block = block } : position);
        }

        if (Numbers.Parse(cell.Ascii) is { } slot && Limits.Slot.Contains(slot))
            return new(new(block, (int)slot));
        if (row.Optional(BoxColumn.Stack) is not null && row.Optional(BoxColumn.Slot) is not null)
            return null;
        if (row.Optional(BoxColumn.Stack) is not null && options.Terminal is null)
            return new(new(cell.Text, 1));

        faults.Add(cell.At, "position", $"{cell.Quoted} is not allowed. " + (_pattern is null
            ? "Give the slot, stack and tier, or describe such positions in the terminal file's \"positions\"."
            : $"Write it as {_pattern.Text}"));
        return null;
    }

    private int Whole(BoxRow row, BoxColumn column, Bounds bounds, int? otherwise)
    {
        var (cell, name) = (row.Optional(column), BoxColumns.Kind.NameOf(column));
        if (cell is null && otherwise is not null)
            return otherwise.Value;
        if (cell is not null && Numbers.Parse(cell.Ascii) is { } number && bounds.Contains(number))
            return (int)number;
        var fault = cell is null ? "The value is missing" : $"{cell.Quoted} is not allowed";
        faults.Add(cell?.At ?? row.At, name, $"{fault}. {bounds.Advice}");
        return 0;
    }
}
