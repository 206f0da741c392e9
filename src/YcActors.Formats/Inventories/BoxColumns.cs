global using BoxRow = YcActors.Formats.Tables.TableRow<YcActors.Formats.Inventories.BoxColumn>;
using YcActors.Formats.Tables;

namespace YcActors.Formats.Inventories;

internal enum BoxColumn { Container, Block, Slot, Stack, Tier, Size, Leaves, Position, Type, Reefer, Imdg, OutOfGauge }

/// <summary>The columns of an inventory list.</summary>
internal static class BoxColumns
{
    public static readonly TableKind<BoxColumn> Kind = new("container", [
        ["container", "container id", "container no", "container number", "id", "unit", "unit nbr", "box",
            .. YardCells.ContainerNames],
        YardCells.BlockNames,
        ["slot", "bay", .. YardCells.SlotNames],
        ["stack"],
        ["tier"],
        YardCells.LengthNames,
        ["leaves", "departure"],
        YardCells.PositionNames,
        [.. YardCells.TypeNames, "type"],
        ["reefer", "is reefer", "live reefer", "requires power", "reqs power", "power"],
        [
            "imdg", "imdg class", "imdg classes", "imo", "imo class", "dg class", "hazard class", "hazard imdg types",
            "dg", "dangerous", "dangerous goods", "hazardous", "is hazardous", "hazards", "haz",
        ],
        ["outOfGauge", "oog", "is oog", "is out of gauge"],
    ])
    {
        Needs = [[BoxColumn.Container], [BoxColumn.Stack, BoxColumn.Position], [BoxColumn.Tier, BoxColumn.Position]],
        MostRows = InventoryFile.MostBoxes,
        Vital = [.. Enum.GetValues<BoxColumn>().Where(column => column < BoxColumn.Position)],
        Suggested = [.. Enum.GetValues<BoxColumn>().Where(column => column < BoxColumn.Type)],
        Flags = [BoxColumn.Reefer, BoxColumn.Imdg, BoxColumn.OutOfGauge],
        PrefersFullerSheet = true,
    };

    /// <summary>Whether the column has one of its first two names, under which a list can mean nothing else.</summary>
    public static bool IsPlainlyNamed(this BoxRow row, BoxColumn column) => row.HeadingOf(column)?.Rank < 2;
}
