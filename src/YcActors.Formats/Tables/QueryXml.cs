using System.Text.RegularExpressions;
using System.Xml;
using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>The table with which Navis N4's query service answers: its columns' names, then rows of fields.</summary>
internal static partial class QueryXml
{
    private const string Remedy = "Export the table again, or save it as CSV or xlsx.";

    /// <summary>Any XML is taken, so that other kinds are refused as XML.</summary>
    public static bool IsXml(byte[] bytes) =>
        Tags().IsMatch(TextDecoding.Decode(bytes.AsSpan(0, Math.Min(bytes.Length, 4096))));

    public static IEnumerable<Cell[]> Rows(byte[] bytes, Faults faults)
    {
        using var xml = new BoundedXml(TextDecoding.Open(bytes));
        var isTable = false;
        while (NextRow(xml, ref isTable, faults) is { } row)
        {
            if (row.Exists(cell => !cell.IsEmpty))
                yield return [.. row];
        }

        if (!isTable)
        {
            throw faults.Fatal("This is XML or HTML, but not the data-table of Navis N4's query service. "
                + "Save the table as CSV or xlsx.");
        }
    }

    private static List<Cell>? NextRow(BoundedXml text, ref bool isTable, Faults faults)
    {
        var (row, length, xml) = (new List<Cell>(), 0, text.Xml);
        try
        {
            while (text.Read())
            {
                // Reading a value goes on to the next node, which may be the next value.
                while (isTable && xml is { NodeType: XmlNodeType.Element, LocalName: "column" or "field" })
                {
                    var at = new Position(((IXmlLineInfo)xml).LineNumber, row.Count + 1);
                    row.Add(new(xml.ReadElementContentAsString().Trim(), at));
                    if (row.Count > Sheet.MostColumns || (length += row[^1].Text.Length) > MeteredText.Longest)
                        throw faults.Fatal(at, Sheet.RowTooLong);
                }

                isTable |= xml.LocalName == "data-table";
                if (xml is { NodeType: XmlNodeType.EndElement, LocalName: "columns" or "row" })
                    return row;
            }

            return null;
        }
        catch (Exception error) when (error is XmlException or InvalidDataException)
        {
            return isTable ? throw faults.Fatal($"This XML is damaged or cut short. {error.Message} {Remedy}") : null;
        }
    }

    // One tag alone may be a table's title.
    [GeneratedRegex(@"\A\s*<([?!]|[A-Za-z][^<>]*(/>|>\s*<))")]
    private static partial Regex Tags();
}
