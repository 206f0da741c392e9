using System.Text.Json;
using YcActors.Formats.JobLists;
using YcActors.Formats.Tables;
using YcActors.Formats.Text;

namespace YcActors.Formats.Inventories;

internal enum BoxColumn { Container, Block, Slot, Stack, Tier, Position, Size, Leaves }

/// <summary>One container as its list has it, whatever the format.</summary>
internal sealed record BoxRow(Position At, Cell?[] Cells)
{
    /// <summary>Null where the value is left out.</summary>
    public Cell? this[BoxColumn column] => Cells[(int)column] is { IsBlank: false } cell ? cell : null;
}

/// <summary>Finds the rows of an inventory list in CSV, a workbook or JSON.</summary>
internal static class InventoryRows
{
    private const int LongestTitle = 100;

    // In the order of BoxColumn. Where a list has two names for a column, the earlier here is used.
    private static readonly string[][] Names =
    [
        ["container", "containerid", "containerno", "containernumber", "id", "unit", "unitnbr", "box"],
        ["block", "blockid"],
        ["slot", "bay"],
        ["stack"],
        ["tier"],
        ["position"],
        ["size", "length"],
        ["leaves", "departure"],
    ];

    public static string NameOf(BoxColumn column) => Names[(int)column][0];

    public static List<BoxRow> Read(byte[] bytes, string name, Faults faults) =>
        !Workbook.IsOne(bytes) && TextDecoding.Decode(bytes) is var text && JsonRows.IsJson(text, name)
            ? InJson(text, faults)
            : InTable(Sheet.AllIn(bytes, faults), faults);

    private static int[] ColumnsIn(IEnumerable<string> headings)
    {
        var plain = headings.Select(Spelling.Plain).ToList();
        return [.. Names.Select(names => names.Select(name => plain.IndexOf(name)).FirstOrDefault(at => at >= 0, -1))];
    }

    private static BoxRow RowOf(Position at, int[] columns, Func<int, Cell?> cell) =>
        new(at, Array.ConvertAll(columns, column => column < 0 ? null : cell(column)));

    private static List<BoxRow> InTable(IEnumerable<Sheet> sheets, Faults faults)
    {
        var (sheet, title, columns) = (
            from table in sheets
            from row in table.Stream.Take(LongestTitle).Index()
            select (Sheet: table, row.Index, Columns: ColumnsIn(row.Item.Select(cell => cell.Ascii))))
            .DefaultIfEmpty()
            .MaxBy(header => header.Columns?.Count(column => column >= 0));
        if (sheet is null)
            throw faults.Fatal("The file is empty.");

        var headings = sheet.Rows[title];
        bool Has(BoxColumn column) => columns[(int)column] >= 0;
        if (!Has(BoxColumn.Container) || !(Has(BoxColumn.Position) || (Has(BoxColumn.Stack) && Has(BoxColumn.Tier))))
            throw faults.Fatal(headings[0].At, "The header needs container, and stack and tier or else position.");

        sheet.CheckQuotes(faults);
        foreach (var unread in headings.Where((_, at) => !columns.Contains(at)))
        {
            var lacking = Enum.GetValues<BoxColumn>().Where(column => !Has(column)).Select(NameOf);
            if (Spelling.Nearest(unread.Ascii, lacking) is { } meant)
                faults.Warn(unread.At, "", $"{unread.Quoted} is not read. Did you mean \"{meant}\"?");
        }

        return [.. sheet.Rows.Skip(title + 1).Select(row => RowOf(row[0].At, columns, row.ElementAtOrDefault))];
    }

    private static List<BoxRow> InJson(string text, Faults faults)
    {
        var items = JsonText.ParseMany(text, faults) switch
        {
            [] => throw faults.Fatal("The file is empty."),
            [{ Kind: JsonValueKind.Array } list] => list.Children,
            [var only] when only["containers"] is { Kind: JsonValueKind.Array } list => list.Children,
            var lines => lines,
        };

        var (rows, keys, columns) = (new List<BoxRow>(), Array.Empty<string>(), ColumnsIn([]));
        foreach (var item in items)
        {
            if (!item.Children.Select(member => member.Key).SequenceEqual(keys))
                columns = ColumnsIn(keys = [.. item.Children.Select(member => member.Key)]);
            rows.Add(RowOf(item.At, columns, at => JsonRows.CellOf(item.Children[at])));
        }

        return rows;
    }
}
