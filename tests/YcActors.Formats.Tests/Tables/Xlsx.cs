using System.IO.Compression;

namespace YcActors.Formats.Tests.Tables;

/// <summary>Writes the least that makes a workbook.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A cell is text, a number, a <see cref="DateTime"/>, a <see cref="TimeOnly"/>, or an error such as <c>#DIV/0!</c>.</summary>
    public static byte[] Of(params object?[][][] sheets)
    {
        var numbers = Enumerable.Range(1, sheets.Length).ToList();
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            var names = numbers.Select(number => $"<sheet name='Sheet{number}' sheetId='{number}' r:id='r{number}'/>");
            var links = numbers.Select(number => $"<Relationship Id='r{number}' Type='{Relations}/worksheet' Target='worksheets/sheet{number}.xml'/>");
            Add(zip, "workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{string.Concat(names)}</sheets></workbook>");
            Add(zip, "_rels/workbook.xml.rels", $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{string.Concat(links)}</Relationships>");
            Add(zip, "styles.xml", $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='21'/></cellXfs></styleSheet>");
            foreach (var (number, rows) in numbers.Zip(sheets))
                Add(zip, $"worksheets/sheet{number}.xml", $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(rows.Select(RowOf))}</sheetData></worksheet>");
        }

        return bytes.ToArray();
    }

    private static string RowOf(object?[] cells, int row) =>
        $"<row r='{row + 1}'>{string.Concat(cells.Select((cell, column) => $"<c r='{(char)('A' + column)}{row + 1}'{FormattableString.Invariant(ValueOf(cell))}</c>"))}</row>";

    private static FormattableString ValueOf(object? cell) => cell switch
    {
        null => $">",
        string text when text.StartsWith('#') => $" t=\"e\"><v>{text}</v>",
        string text => $" t='inlineStr'><is><t>{text}</t></is>",
        DateTime time => $" s='1'><v>{time.ToOADate()}</v>",
        TimeOnly time => $" s='2'><v>{time.ToTimeSpan().TotalDays}</v>",
        _ => $"><v>{cell}</v>",
    };

    private static void Add(ZipArchive zip, string name, string xml)
    {
        var entry = zip.CreateEntry("xl/" + name);
        entry.LastWriteTime = new DateTime(2026, 3, 14);
        using var writer = new StreamWriter(entry.Open());
        writer.Write(xml);
    }
}
