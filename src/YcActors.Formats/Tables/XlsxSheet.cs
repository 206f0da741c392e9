using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>Reads one worksheet of an xlsx file, a row at a time.</summary>
internal sealed partial class XlsxSheet(XlsxFile file, BoundedXml part, XmlReader xml)
{
    private const int MostColumns = Sheet.MostColumns, MostRows = 2_100_000;

    private readonly bool[] _hiddenColumns = new bool[MostColumns + 1];
    private readonly List<Cell> _row = [];
    private int _line, _column, _rows, _length;
    private bool _isRowHidden;

    public static IEnumerable<Cell[]> Rows(XlsxFile file, ZipArchiveEntry entry)
    {
        List<Merge>? merges = null;
        return Spread();

        IEnumerable<Cell[]> Spread()
        {
            foreach (var row in Merge.Spread(merges ??= [.. MergesIn(file, entry)], WrittenRows(file, entry)))
                yield return row;
        }
    }

    private static IEnumerable<Cell[]> WrittenRows(XlsxFile file, ZipArchiveEntry entry)
    {
        using var part = XlsxFile.Open(entry);
        var sheet = new XlsxSheet(file, part, part.Xml);
        while (sheet.NextRow() is { } row)
            yield return row;
    }

    // Merges are listed after the last row. A search of the text finds them much sooner than parsing it twice would.
    private static IEnumerable<Merge> MergesIn(XlsxFile file, ZipArchiveEntry part)
    {
        const int LongestTag = 200;
        using var text = new StreamReader(part.Open());
        var buffer = new char[1 << 14];
        for (var (rest, count) = ("", 0); (count = text.ReadBlock(buffer)) > 0;)
        {
            var (piece, used) = (string.Concat(rest, buffer.AsSpan(0, count)), 0);
            foreach (Match found in MergeTag().Matches(piece))
            {
                used = found.Index + found.Length;
                file.Kept(found.Groups[1].Value);
                yield return new(PositionOf(found.Groups[1].Value), PositionOf(found.Groups[2].Value));
            }

            rest = piece[Math.Max(used, piece.Length - LongestTag)..];
        }
    }

    private static Position PositionOf(string reference)
    {
        var (line, column) = (0, 0);
        foreach (var letter in reference)
        {
            if (char.IsAsciiDigit(letter))
                line = checked((line * 10) + letter - '0');
            else
                column = checked((column * 26) + char.ToUpperInvariant(letter) - 'A' + 1);
        }

        return column is >= 1 and <= MostColumns
            ? new(line, column)
            : throw new InvalidDataException("A cell lies outside its sheet.");
    }

    private Cell[]? NextRow()
    {
        while (part.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "c"):
                    Add(ReadCell());
                    break;
                case (XmlNodeType.Element, "row") when ++_rows > MostRows:
                    throw new InvalidDataException($"A sheet has more than {MostRows:N0} rows.");
                case (XmlNodeType.Element, "row"):
                    (_line, _column, _isRowHidden) = (Whole("r") ?? _line + 1, 0, IsHidden("ht"));
                    break;
                case (XmlNodeType.Element, "col") when IsHidden("width") && Whole("min") is { } first:
                    _hiddenColumns.AsSpan(first..(Math.Min(Whole("max") ?? first, MostColumns) + 1)).Fill(true);
                    break;
                case (XmlNodeType.EndElement, "row") when _row.Count > 0:
                    Cell[] row = [.. _row];
                    _row.Clear();
                    _length = 0;
                    return row;
                case (XmlNodeType.EndElement, "sheetData"):
                    return null;
            }
        }

        return null;
    }

    private void Add(Cell? cell)
    {
        if (_column > MostColumns || (_length += cell?.Text.Length ?? 0) > MeteredText.Longest)
            throw new InvalidDataException(Sheet.RowTooLong);
        if (cell is null)
            return;
        while (_row.Count < _column)
            _row.Add(_row.Count + 1 == _column ? cell : new("", new(_line, _row.Count + 1)));
        _row[_column - 1] = cell;
    }

    // Null for an empty cell. The reader is left at the cell's end.
    private Cell? ReadCell()
    {
        _column = xml.GetAttribute("r") is { } reference ? PositionOf(reference).Column : _column + 1;
        if (xml.IsEmptyElement)
            return null;

        var (at, type, style) = (new Position(_line, _column), xml.GetAttribute("t"), Whole("s") ?? 0);
        var (format, isStruckOut) = style < file.Styles.Count ? file.Styles[style] : (NumberFormat.Plain, false);
        var (value, formula) = ReadContent();
        var oddities = (_isRowHidden ? Oddity.HiddenRow : 0) | (_hiddenColumns[_column] ? Oddity.HiddenColumn : 0)
            | (isStruckOut ? Oddity.StruckOut : 0) | (type == "e" ? Oddity.Error : 0);

        // Programs that write formulas give them no value, or 0. A formula whose result is empty text says so.
        var isUnsaved = value is null || (value == "" && type != "str") || (value == "0" && file.AwaitsComputing);
        if (formula is not null && isUnsaved)
            return new("=" + formula, at) { Oddities = oddities | Oddity.UnsavedFormula };
        if (string.IsNullOrEmpty(value))
            return null;

        var cell = type switch
        {
            "s" => new(file.Strings[int.Parse(value, CultureInfo.InvariantCulture)], at),
            "b" => new(XlsxFile.IsOn(value) ? "True" : "False", at),
            null or "n" when Numbers.Parse(value) is { } number => format.Show(number, at, file.CountsFrom1904),
            _ => new Cell(value, at),
        };
        return cell.IsEmpty ? null : oddities == Oddity.None ? cell : cell with { Oddities = oddities };
    }

    private (string? Value, string? Formula) ReadContent()
    {
        string? value = null, formula = null;
        var depth = xml.Depth;
        for (xml.Read(); xml.Depth > depth;)
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "v"):
                    value = xml.ReadElementContentAsString().Trim();
                    break;
                case (XmlNodeType.Element, "f"):
                    formula = xml.ReadElementContentAsString();
                    break;
                case (XmlNodeType.Element, "is"):
                    value = XlsxFile.ReadString(xml);
                    xml.Read();
                    break;
                default:
                    xml.Skip();
                    break;
            }
        }

        return (value, formula);
    }

    private bool IsHidden(string size) => XlsxFile.IsOn(xml.GetAttribute("hidden")) || xml.GetAttribute(size) == "0";

    private int? Whole(string name) => int.TryParse(xml.GetAttribute(name), out var whole) && whole >= 0 ? whole : null;

    [GeneratedRegex("""mergeCell\s+ref=["']([A-Z]+[0-9]+):([A-Z]+[0-9]+)["']""")]
    private static partial Regex MergeTag();
}
