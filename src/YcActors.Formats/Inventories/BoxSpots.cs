using YcActors.Formats.MoveLogs.Lifts;
using YcActors.Formats.Tables;
using YcActors.Formats.Text;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Formats.Inventories;

/// <summary>Where each row of an inventory list has its box, and how long that is.</summary>
internal sealed class BoxSpots(InventoryOptions options, LocalNumbers numbers, Faults faults)
{
    private PositionPattern? _pattern = options.Terminal?.Positions ?? options.Positions;
    private bool _isOneBay;

    /// <summary>With no terminal, only all the rows together show how places are written.</summary>
    public void Survey(List<BoxRow> rows)
    {
        _isOneBay = rows.TrueForAll(row => (row.Optional(BoxColumn.Slot) ?? row.Optional(BoxColumn.Position)) is null);
        var placed = rows.FindAll(row => row.Optional(BoxColumn.Position) is { } cell && !LocalNumbers.IsNumber(cell));
        if (placed.FindAll(row => YardCells.MarkOf(row[BoxColumn.Position].Ascii) == 'Y') is [_, ..] inYard)
            placed = inYard;
        placed.RemoveAll(row => row.Optional(BoxColumn.Slot) is not null && row.IsPlainlyNamed(BoxColumn.Slot));

        // Positions that several boxes share name only their bays, and need no reading.
        var positions = placed.Select(row => row[BoxColumn.Position].Ascii).ToHashSet();
        var areWhole = placed.Exists(row => row.Optional(BoxColumn.Stack) is null) || positions.Count == placed.Count;
        _pattern ??= positions.Count > 0 && areWhole ? PatternGuess.Of(positions) : null;
    }

    /// <summary>Where a box is that the list is not read for, as a whole yard's export has many. Else null.</summary>
    public string? Elsewhere(BoxRow row)
    {
        var text = row[BoxColumn.Position].Ascii;
        var position = _pattern?.Parse(text);
        if ((Beside(position, row, BoxColumn.Block)?.Text ?? position?.Block) is { } block)
            return options.Terminal is null || IsOurs(block) ? null : $"in block {Printable.Quoted(block)}";

        // Beside a stack, and with no block left empty, a position may be any words.
        if (row.Optional(BoxColumn.Stack) is not null && row.HeadingOf(BoxColumn.Block) is null)
            return null;
        return YardCells.MarkOf(text) switch
        {
            'V' => "on vessels",
            'T' => "on trucks",
            'R' => "on rail",
            'C' => "outside the terminal",
            'Y' when _pattern is not null && !NamesOurBlock(text) => $"at places that are not written {_pattern.Text}",
            _ => null,
        };
    }

    /// <summary>Null if a fault was reported.</summary>
    public Spot? Read(BoxRow row)
    {
        var before = faults.Count;
        var position = _pattern?.Parse(row[BoxColumn.Position].Ascii);
        var written = position is { } whole ? Spot.Of(_pattern!, whole) : BayIn(row);
        var slot = position is { } same && row.RepeatsBay(BoxColumn.Slot, same)
            ? null
            : Beside(position, row, BoxColumn.Slot);
        var place = new Place(
            options.Block ?? Beside(position, row, BoxColumn.Block)?.Text ?? written?.Place.Block ?? "",
            Whole(BoxColumn.Slot, slot, Limits.Slot, written?.Place.Slot ?? (_isOneBay ? 1 : null)));
        var bay = slot is not null && row.HasBays(BoxColumn.Slot) && options.Terminal?.Positions is { } own
            ? Spot.Of(own, new(place.Block, place.Slot))
            : null;
        var spot = new Spot(
            bay?.Place ?? place,
            Whole(BoxColumn.Stack, row.Optional(BoxColumn.Stack), Limits.Stack, written?.Stack),
            Whole(BoxColumn.Tier, row.Optional(BoxColumn.Tier), Limits.Tier, written?.Tier),
            SizeOf(row, (bay ?? written)?.Size ?? Spot.Short));
        if (faults.Count == before && WhyNot(spot) is { } fault)
            faults.Add(row.At, "", $"{char.ToUpperInvariant(fault[0])}{fault[1..]}.");
        if (position is not null && slot is not null && spot.Place.Slot != written!.Place.Slot)
            faults.WarnOnce(slot.At, "slot", $"{slot.Quoted} is not the position's bay. Such positions are not read.");
        return faults.Count == before ? spot : null;

        int Whole(BoxColumn column, Cell? cell, Bounds bounds, int? otherwise)
        {
            var number = cell is null ? otherwise
                : column == BoxColumn.Stack ? YardCells.StackIn(cell, numbers)
                : numbers.Whole(cell, bounds);
            if (number is null)
            {
                var why = cell is null ? "The value is missing" : $"{cell.Quoted} is not allowed";
                faults.Add(row[column].At, BoxColumns.Kind.NameOf(column), $"{why}. {bounds.Advice}");
            }

            return number ?? 0;
        }
    }

    // A column such as "Yard Slot" may hold anything, so it gives way to a position that can be read.
    private static Cell? Beside(YardPosition? position, BoxRow row, BoxColumn column) =>
        position is null || row.IsPlainlyNamed(column) ? row.Optional(column) : null;

    private bool IsOurs(string block) => block == options.Block
        || (block.Equals(options.Block, StringComparison.OrdinalIgnoreCase)
            && options.Terminal!.RowOfBlock(block) is null);

    // A misspelt place in the list's own block is a fault, since the box would otherwise be lost from it.
    private bool NamesOurBlock(string position)
    {
        var start = _pattern!.Text.Split('{')[0] + options.Block;
        return options.Block is not null && position.StartsWith(start, StringComparison.OrdinalIgnoreCase)
            && !char.IsLetter(position.ElementAtOrDefault(start.Length));
    }

    private int SizeOf(BoxRow row, int otherwise)
    {
        var (size, type) = (row.Optional(BoxColumn.Size), row.Optional(BoxColumn.Type));
        var (stated, typed) = (FeetIn(size), FeetIn(type));
        if (stated is null && size is not null && row.IsPlainlyNamed(BoxColumn.Size))
        {
            faults.Add(size.At, "size", $"{size.Quoted} is not allowed. {BoxSizes.Advice}");
        }
        else if ((stated ?? typed) is null && (size ?? type) is { } odd)
        {
            faults.WarnOnce(odd.At, "size", $"{odd.Quoted} is not 20, 40 or 45 feet. "
                + "Such boxes count as 20 feet, or as 40 in an even bay.");
        }
        else if (stated is not null && typed is not null && stated != typed)
        {
            faults.WarnOnce(
                type!.At, "size", $"{type.Quoted} is {typed} feet, not {stated}. The size column decides.");
        }

        return stated ?? typed ?? otherwise;

        static int? FeetIn(Cell? cell) => cell is not null
            && BoxSizes.FeetIn(cell.Ascii) is (Spot.Short or Spot.Long or Spot.Longest) and var feet ? feet : null;
    }

    private string? WhyNot(Spot spot) => (options.Terminal, options.Size) switch
    {
        ({ } terminal, _) => BayRules.NoSuch(terminal, spot)?.Reason,
        (_, var (stacks, _)) when spot.Stack > stacks => $"stack {spot.Stack} is outside a bay of {stacks} stacks",
        (_, var (_, tiers)) when spot.Tier > tiers => $"tier {spot.Tier} is above the limit of {tiers}",
        _ => null,
    };

    // Beside a stack and a tier, a position need only name the bay: by the slot's number, or in any words.
    private Spot? BayIn(BoxRow row)
    {
        if (row.Optional(BoxColumn.Position) is not { } cell)
            return null;
        var hasStack = row.Optional(BoxColumn.Stack) is not null;
        if (numbers.Whole(cell, Limits.Slot) is { } slot)
        {
            if (options.Terminal?.Positions?.Bays == BayNumbering.OddEven && row.Optional(BoxColumn.Slot) is null)
                faults.WarnOnce(cell.At, "position", "A plain number is a slot. For bays, name it \"bay\".");
            return new(new("", slot));
        }

        if (hasStack && row.Optional(BoxColumn.Slot) is not null)
            return null;
        if (hasStack && options.Terminal is null)
            return new(new(cell.Text, 1));

        faults.Add(cell.At, "position", $"{cell.Quoted} is not allowed. " + (_pattern is null
            ? "Give the bay, stack and tier, or describe such positions in the terminal file's \"positions\"."
            : $"Write it as {_pattern.Text}"));
        return new(new("", 1), 1, 1);
    }
}
