global using BoxRow = YcActors.Formats.Tables.TableRow<YcActors.Formats.Inventories.BoxColumn>;
using YcActors.Formats.Tables;

namespace YcActors.Formats.Inventories;

internal enum BoxColumn { Container, Block, Slot, Stack, Tier, Size, Leaves, Position }

/// <summary>The columns of an inventory list.</summary>
internal static class BoxColumns
{
    public static readonly TableKind<BoxColumn> Kind = new("container", [
        ["container", "containerid", "containerno", "containernumber", "id", "unit", "unitnbr", "box"],
        ["block", "blockid"],
        ["slot", "bay"],
        ["stack"],
        ["tier"],
        ["size", "length"],
        ["leaves", "departure"],
        ["position"],
    ])
    {
        Needs = [[BoxColumn.Container], [BoxColumn.Stack, BoxColumn.Position], [BoxColumn.Tier, BoxColumn.Position]],
        MostRows = InventoryFile.MostBoxes,
        Vital = [.. Enum.GetValues<BoxColumn>().Where(column => column < BoxColumn.Position)],
        Suggested = Enum.GetValues<BoxColumn>(),
        PrefersFullerSheet = true,
    };
}
