using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace YcActors.Formats.Tables;

/// <summary>
/// The parts of an xlsx file that its worksheets share. ExcelDataReader is not used here, because it reads an error or
/// an uncomputed formula as an empty cell, and misses what LibreOffice hides. Names are matched without their
/// namespace, so that the strict dialect reads like the usual one.
/// </summary>
internal sealed class XlsxFile
{
    private const int LargestSmallPart = 32 << 20;

    private readonly Dictionary<string, ZipArchiveEntry> _parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly XElement _workbook;

    private XlsxFile(ZipArchive zip)
    {
        foreach (var entry in zip.Entries)
            _parts[entry.FullName.Replace('\\', '/')] = entry;
        _workbook = Load("xl/workbook.xml") ?? throw new InvalidDataException("It is a zip file of another kind.");
        CountsFrom1904 = All(_workbook, "workbookPr").Any(settings => IsOn(Text(settings, "date1904")));
        AwaitsComputing = All(_workbook, "calcPr").Any(settings => IsOn(Text(settings, "fullCalcOnLoad")));
        Styles = ReadStyles(Load("xl/styles.xml"));
        if (_parts.TryGetValue("xl/sharedStrings.xml", out var strings))
            ReadStrings(strings);
    }

    public bool CountsFrom1904 { get; }

    /// <summary>Whether a program wrote the file, and left its formulas for a spreadsheet to compute.</summary>
    public bool AwaitsComputing { get; }

    public List<(NumberFormat Format, bool IsStruckOut)> Styles { get; }

    public List<string> Strings { get; } = [];

    public static List<Sheet> Read(byte[] bytes, long mostUnpackedBytes, Faults faults)
    {
        var zip = new ZipArchive(new MemoryStream(bytes));
        return zip.Entries.Sum(entry => entry.Length) > mostUnpackedBytes
            ? throw faults.Fatal(Workbook.TooLarge)
            : new XlsxFile(zip).Sheets();
    }

    public static bool IsOn(string? flag) => flag is "1" or "true";

    public static XmlReader Open(ZipArchiveEntry part) =>
        XmlReader.Create(part.Open(), new() { CloseInput = true, IgnoreComments = true, CheckCharacters = false });

    /// <summary>The text of the string at which the reader stands, less any guide to its pronunciation.</summary>
    public static string ReadString(XmlReader xml)
    {
        var (text, depth, isEmpty) = ("", xml.Depth, xml.IsEmptyElement);
        for (xml.Read(); !isEmpty && xml.Depth > depth;)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "t" })
                text += xml.ReadElementContentAsString();
            else if (xml.LocalName == "rPh")
                xml.Skip();
            else
                xml.Read();
        }

        return (text.Contains("_x", StringComparison.Ordinal) ? XmlConvert.DecodeName(text) : text).Trim();
    }

    private static IEnumerable<XElement> All(XElement? root, string name) =>
        root?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    private static string? Text(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static List<(NumberFormat, bool)> ReadStyles(XElement? styles)
    {
        var codes = All(All(styles, "numFmts").FirstOrDefault(), "numFmt")
            .ToLookup(format => Whole(format, "numFmtId"), format => NumberFormat.Of(Text(format, "formatCode")));
        List<bool> struck = [.. All(All(styles, "fonts").FirstOrDefault(), "font")
            .Select(font => All(font, "strike").Any(strike => IsOn(Text(strike, "val") ?? "1")))];
        return [.. All(All(styles, "cellXfs").FirstOrDefault(), "xf").Select(style => (
            codes[Whole(style, "numFmtId")].FirstOrDefault() ?? NumberFormat.BuiltIn(Whole(style, "numFmtId")),
            struck.ElementAtOrDefault(Whole(style, "fontId"))))];

        static int Whole(XElement element, string name) => int.TryParse(Text(element, name), out var whole) ? whole : 0;
    }

    private List<Sheet> Sheets()
    {
        var targets = All(Load("xl/_rels/workbook.xml.rels"), "Relationship")
            .ToLookup(link => Text(link, "Id"), link => Text(link, "Target"));
        return [.. All(_workbook, "sheet").Select(sheet => new Sheet(RowsOf(sheet))
        {
            Name = Text(sheet, "name") ?? "",
            IsHidden = Text(sheet, "state") is "hidden" or "veryHidden",
        })];

        IEnumerable<Cell[]> RowsOf(XElement sheet) => targets[Text(sheet, "id")].FirstOrDefault() is [_, ..] target
            ? XlsxSheet.Rows(this, _parts[target.StartsWith('/') ? target[1..] : "xl/" + target])
            : [];
    }

    private void ReadStrings(ZipArchiveEntry part)
    {
        using var xml = Open(part);
        while (!xml.EOF)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
                Strings.Add(ReadString(xml));
            else
                xml.Read();
        }
    }

    private XElement? Load(string name)
    {
        if (!_parts.TryGetValue(name, out var part))
            return null;
        if (part.Length > LargestSmallPart)
            throw new InvalidDataException($"Its part {name} is larger than {LargestSmallPart >> 20} MB.");
        using var xml = Open(part);
        return XElement.Load(xml);
    }
}
