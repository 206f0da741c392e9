using System.IO.Compression;
using System.Text;
using System.Xml;

namespace YcActors.Formats.Tables;

/// <summary>
/// The parts of an xlsx file that its worksheets share. ExcelDataReader is not used here, because it reads an error or
/// an uncomputed formula as an empty cell, and misses what LibreOffice hides. Names are matched without their
/// namespace, so that the strict dialect reads like the usual one.
/// </summary>
internal sealed class XlsxFile
{
    private const int MostParts = 10_000, MostUnpackedBytes = 1 << 30, BytesOfAThing = 32;

    private readonly Dictionary<string, ZipArchiveEntry> _parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly Faults _faults;
    private long _bytesLeft = Limits.ForMemory(64) * (1L << 20);

    private XlsxFile(ZipArchive zip, Faults faults)
    {
        _faults = faults;
        foreach (var entry in zip.Entries)
            _parts[entry.FullName.Replace('\\', '/')] = entry;
        ReadStyles();
        foreach (var xml in ElementsOf("xl/sharedStrings.xml").Where(xml => xml.LocalName == "si"))
            Strings.Add(Kept(ReadString(xml)));
    }

    public bool CountsFrom1904 { get; private set; }

    /// <summary>Whether a program wrote the file, and left its formulas for a spreadsheet to compute.</summary>
    public bool AwaitsComputing { get; private set; }

    public List<(NumberFormat Format, bool IsStruckOut)> Styles { get; } = [];

    public List<string> Strings { get; } = [];

    public static List<Sheet> Read(byte[] bytes, Faults faults)
    {
        // Each part has this mark in the zip file's directory, which is held in memory whole.
        var zip = bytes.AsSpan().Count("PK\u0001\u0002"u8) > MostParts ? null : new ZipArchive(new MemoryStream(bytes));
        return zip is null || zip.Entries.Sum(entry => entry.Length) > MostUnpackedBytes
            ? throw faults.Fatal(Workbook.TooLarge)
            : new XlsxFile(zip, faults).Sheets();
    }

    public static BoundedXml Open(ZipArchiveEntry part) => new(new StreamReader(part.Open()));

    public static bool IsOn(string? flag) => flag is "1" or "true";

    /// <summary>The string at which the reader stands, less any guide to its sound. It is left at the end.</summary>
    public static string ReadString(XmlReader xml)
    {
        var (runs, depth) = (new StringBuilder(), xml.Depth);
        for (var isOpen = !xml.IsEmptyElement && xml.Read(); isOpen && xml.Depth > depth;)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "t" })
                runs.Append(xml.ReadElementContentAsString());
            else if (xml.LocalName == "rPh")
                xml.Skip();
            else
                xml.Read();
        }

        var text = runs.ToString();
        return (text.Contains("_x", StringComparison.Ordinal) ? XmlConvert.DecodeName(text) : text).Trim();
    }

    /// <summary>Counts something that stays in memory until the whole workbook has been read.</summary>
    public string Kept(string? text = null) => (_bytesLeft -= BytesOfAThing + (2 * (text?.Length ?? 0))) >= 0
        ? text ?? ""
        : throw _faults.Fatal(Workbook.TooLarge);

    private static int Whole(XmlReader xml, string name) => int.TryParse(xml[name], out var whole) ? whole : 0;

    private static string? LinkOf(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
                return sheet.Value;
        }

        return null;
    }

    private void ReadStyles()
    {
        var (codes, struck, section) = (new Dictionary<int, NumberFormat>(), new List<bool>(), "");
        foreach (var xml in ElementsOf("xl/styles.xml"))
        {
            section = xml.LocalName is "numFmts" or "fonts" or "cellXfs" or "cellStyleXfs" or "dxfs" or "extLst"
                ? xml.LocalName
                : section;
            switch (section, xml.LocalName)
            {
                case ("numFmts", "numFmt"):
                    codes.TryAdd(Whole(xml, "numFmtId"), NumberFormat.Of(Kept(xml["formatCode"])));
                    break;
                case ("fonts", "font"):
                    Kept();
                    struck.Add(false);
                    break;
                case ("fonts", "strike") when struck.Count > 0:
                    struck[^1] = IsOn(xml["val"] ?? "1");
                    break;
                case ("cellXfs", "xf") when Whole(xml, "numFmtId") is var id:
                    Kept();
                    Styles.Add((
                        codes.GetValueOrDefault(id) ?? NumberFormat.BuiltIn(id),
                        struck.ElementAtOrDefault(Whole(xml, "fontId"))));
                    break;
            }
        }
    }

    private List<Sheet> Sheets()
    {
        if (!_parts.ContainsKey("xl/workbook.xml"))
            throw new InvalidDataException("It is a zip file of another kind.");

        var (targets, sheets) = (new Dictionary<string, string>(), new List<Sheet>());
        foreach (var link in ElementsOf("xl/_rels/workbook.xml.rels"))
            targets.TryAdd(Kept(link["Id"]), Kept(link["Target"]));
        var unread = new Dictionary<string, ZipArchiveEntry>(_parts, _parts.Comparer);
        foreach (var xml in ElementsOf("xl/workbook.xml"))
        {
            CountsFrom1904 |= xml.LocalName == "workbookPr" && IsOn(xml["date1904"]);
            AwaitsComputing |= xml.LocalName == "calcPr" && IsOn(xml["fullCalcOnLoad"]);
            if (xml.LocalName != "sheet")
                continue;
            var (name, isHidden) = (Kept(xml["name"]), xml["state"] is "hidden" or "veryHidden");
            if (targets.GetValueOrDefault(LinkOf(xml) ?? "") is not [_, ..] target)
                continue;
            sheets.Add(unread.Remove(target.StartsWith('/') ? target[1..] : "xl/" + target, out var part)
                ? new(XlsxSheet.Rows(this, part)) { Name = name, IsHidden = isHidden }
                : throw new InvalidDataException("One of its sheets is missing."));
        }

        return sheets;
    }

    private IEnumerable<XmlReader> ElementsOf(string name)
    {
        using var part = _parts.TryGetValue(name, out var entry) ? Open(entry) : null;
        while (part?.Read() == true)
        {
            if (part.Xml.NodeType == XmlNodeType.Element)
                yield return part.Xml;
        }
    }
}
