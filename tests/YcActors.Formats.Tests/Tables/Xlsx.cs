using System.IO.Compression;

namespace YcActors.Formats.Tests.Tables;

/// <summary>Writes the least that makes a workbook. Its properties are pieces of the XML.</summary>
internal sealed record Xlsx
{
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public string Namespace { get; init; } = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    public string Settings { get; init; } = "";

    public string Columns { get; init; } = "";

    public string Merges { get; init; } = "";

    public string SharedStrings { get; init; } = "";

    /// <summary>The number format of style 3. Style 4 is struck out.</summary>
    public string Format { get; init; } = "General";

    public (int Line, string Attributes) OddRow { get; init; }

    public bool HidesFirstSheet { get; init; }

    public static byte[] Of(params IEnumerable<object?[]>[] sheets) => new Xlsx().With(sheets);

    /// <summary>A cell's attributes and content, as the file has them.</summary>
    public static FormattableString Raw(string attributes, string content) => $" {attributes}>{content}";

    /// <summary>A cell is text, a number, a date, a time, an error such as #DIV/0!, or <see cref="Raw"/>.</summary>
    public byte[] With(params IEnumerable<object?[]>[] sheets)
    {
        var numbers = Enumerable.Range(1, sheets.Length).ToList();
        var parts = numbers.ConvertAll(number => (Kind: "worksheet", Path: $"worksheets/sheet{number}.xml"));
        parts.AddRange(("styles", "styles.xml"), ("sharedStrings", "sharedStrings.xml"));
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            AddPackage(zip, parts);
            var names = numbers.Select(number => $"<sheet name='Sheet{number}' sheetId='{number}' r:id='r{number}'"
                + (HidesFirstSheet && number == 1 ? " state='hidden'/>" : "/>"));
            Add(zip, "xl/workbook.xml", [
                $"<workbook xmlns='{Namespace}' xmlns:r='{Relations}'>{Settings}<sheets>",
                .. names, "</sheets></workbook>"]);
            Add(zip, "xl/styles.xml", [
                $"<styleSheet xmlns='{Namespace}'><numFmts><numFmt numFmtId='164' formatCode='{Format}'/></numFmts>",
                "<fonts><font/><font><strike/></font></fonts><fills><fill/></fills><borders><border/></borders>",
                "<cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='21'/><xf numFmtId='164'/><xf fontId='1'/>",
                "</cellXfs></styleSheet>"]);
            Add(zip, "xl/sharedStrings.xml", [$"<sst xmlns='{Namespace}'>{SharedStrings}</sst>"]);
            foreach (var (number, rows) in numbers.Zip(sheets))
            {
                Add(zip, $"xl/worksheets/sheet{number}.xml", rows.Select(RowOf)
                    .Prepend($"<worksheet xmlns='{Namespace}'>{Columns}<sheetData>")
                    .Append($"</sheetData>{Merges}</worksheet>"));
            }
        }

        return bytes.ToArray();
    }

    // What a spreadsheet program needs in order to find the parts.
    private static void AddPackage(ZipArchive zip, List<(string Kind, string Path)> parts)
    {
        const string Package = "http://schemas.openxmlformats.org/package/2006";
        const string Types = "application/vnd.openxmlformats";
        Add(zip, "[Content_Types].xml", [
            $"<Types xmlns='{Package}/content-types'>",
            $"<Default Extension='rels' ContentType='{Types}-package.relationships+xml'/>",
            .. parts.Append((Kind: "sheet.main", Path: "workbook.xml")).Select(part =>
                $"<Override PartName='/xl/{part.Path}' "
                + $"ContentType='{Types}-officedocument.spreadsheetml.{part.Kind}+xml'/>"),
            "</Types>"]);
        AddLinks("_rels/.rels", [("officeDocument", "xl/workbook.xml")]);
        AddLinks("xl/_rels/workbook.xml.rels", parts);

        void AddLinks(string name, List<(string Kind, string Path)> links) => Add(zip, name, [
            $"<Relationships xmlns='{Package}/relationships'>",
            .. links.Select((link, at) =>
                $"<Relationship Id='r{at + 1}' Type='{Relations}/{link.Kind}' Target='{link.Path}'/>"),
            "</Relationships>"]);
    }

    private static FormattableString ValueOf(object? cell) => cell switch
    {
        null => $">",
        FormattableString raw => raw,
        string text when text.StartsWith('#') => $" t=\"e\"><v>{text}</v>",
        string text => $" t='inlineStr'><is><t>{text}</t></is>",
        DateTime time => $" s='1'><v>{time.ToOADate()}</v>",
        TimeOnly time => $" s='2'><v>{time.ToTimeSpan().TotalDays}</v>",
        _ => $"><v>{cell}</v>",
    };

    private static void Add(ZipArchive zip, string name, IEnumerable<string> xml)
    {
        var entry = zip.CreateEntry(name);
        entry.LastWriteTime = new DateTime(2026, 3, 14);
        using var writer = new StreamWriter(entry.Open());
        foreach (var piece in xml)
            writer.Write(piece);
    }

    private string RowOf(object?[] cells, int row) =>
        $"<row r='{row + 1}' {(OddRow.Line == row + 1 ? OddRow.Attributes : "")}>"
        + string.Concat(cells.Select((cell, column) =>
            $"<c r='{(char)('A' + column)}{row + 1}'{FormattableString.Invariant(ValueOf(cell))}</c>"))
        + "</row>";
}
