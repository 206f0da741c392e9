using YcActors.Formats.Text;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Formats.Tables;

/// <summary>The names and the values that job lists, inventories and move histories have in common.</summary>
internal static class YardCells
{
    public static readonly string[]
        ContainerNames =
        [
            "container", "container id", "container no", "container number", "unit nbr", "unit number", "unit no",
            "unit id", "container nbr", "container nr",
        ],
        BlockNames = ["block", "block id", "block no", "block name", "yard block"],
        SlotNames =
        [
            "slot", "slot no", "slot nr", "slot number", "slot id", "yard slot",
            "bay", "bay no", "bay nr", "bay number", "yard bay",
        ],
        PositionNames = ["position", "yard position", "current position"],
        LengthNames =
        [
            "size", "length", "unit type length", "type length", "unit length", "nominal length", "container size",
            "container length", "size ft", "length ft",
        ],
        TypeNames =
        [
            "Unit Type ISO", "type iso", "iso type", "iso code", "iso", "iso size type", "size type", "equipment type",
            "container type",
        ];

    public static string? ContainerIn(Cell? cell) => ContainerNumbers.Plain(cell?.Text);

    public static int? StackIn(Cell cell, LocalNumbers numbers) =>
        cell.Ascii is [var letter] && char.IsAsciiLetter(letter)
            ? char.ToUpperInvariant(letter) - 'A' + 1
            : numbers.Whole(cell, Limits.Stack);

    /// <summary>Whether the column of slots is headed "bay" or the like, and so has the terminal's numbers.</summary>
    public static bool HasBays<T>(this TableRow<T> row, T slot)
        where T : struct, Enum => row.HeadingOf(slot)?.Name.Contains("bay", StringComparison.Ordinal) == true;

    /// <summary>Whether a column of bays only repeats the position's bay, which need not be its slot.</summary>
    public static bool RepeatsBay<T>(this TableRow<T> row, T slot, YardPosition position)
        where T : struct, Enum => row.HasBays(slot) && Numbers.Parse(row[slot].Ascii) == position.Bay;

    /// <summary>
    /// The letter with which Navis N4 begins a position: Y in the yard, V on a vessel, T on a truck, R on a train, and
    /// C outside the terminal.
    /// </summary>
    public static char? MarkOf(string position) => position is [var first, '-', ..]
        && char.ToUpperInvariant(first) is ('Y' or 'V' or 'T' or 'R' or 'C') and var mark ? mark : null;
}
