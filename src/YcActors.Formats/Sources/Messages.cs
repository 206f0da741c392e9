using System.Security.Cryptography;
using System.Text;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using YcActors.Formats.Events;
using YcActors.Formats.Tables;
using YcActors.Formats.Text;

namespace YcActors.Formats.Sources;

/// <summary>One thing that a source has said: a JSON value, or a line of a table as an object.</summary>
internal sealed record SourceMessage(JToken Value, int Line)
{
    /// <summary>How its numbers are written, where they are text.</summary>
    public LocalNumbers Numbers { get; init; } = Usual;

    private static LocalNumbers Usual { get; } = new([], null, new());
}

/// <summary>Reads a source's bytes into its messages. Each throws a <see cref="BadInputException"/>.</summary>
internal static class Messages
{
    public const int MostLines = 100_000, MostFileBytes = 32 << 20;

    // A tree takes a hundred times the bytes of JSON that is all brackets.
    private const int MostValuesInBody = 500_000, MostValuesInFile = 2_000_000;

    private enum NamedColumn;

    public static string Digest(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 12);

    public static string Digest(string text) => Digest(Encoding.UTF8.GetBytes(text));

    /// <summary>False for text that ends within a line. What else is cut short cannot be read at all.</summary>
    public static bool SeemsWhole(byte[] bytes) => Workbook.IsOne(bytes)
        || (bytes.AsSpan().TrimEnd("\0\u001A"u8) is [.., var last] && "\n\r}]>"u8.Contains(last));

    /// <summary>What came by HTTP or from a broker.</summary>
    public static List<SourceMessage> InBody(Source source, byte[] bytes) =>
        InJson(source, bytes, CloudEvents.MostInBatch, MostValuesInBody);

    /// <summary>A folder's file, or a sample of any source.</summary>
    public static List<SourceMessage> InFile(Source source, byte[] bytes, Faults faults)
    {
        if (source.Inlet is FolderInlet && !JsonRows.IsJson(bytes, faults.File))
            return InTable(source, bytes, faults);
        try
        {
            return InJson(source, bytes, MostLines, MostValuesInFile);
        }
        catch (BadInputException fault)
        {
            throw faults.Fatal(fault.Message);
        }
    }

    // One value, or one a line. A list is its items, unless a mapping has been written for it as a whole.
    private static List<SourceMessage> InJson(Source source, byte[] bytes, int most, int mostValues)
    {
        var messages = new List<SourceMessage>();
        using var reader = new CountingReader(TextDecoding.Decode(bytes), mostValues);
        try
        {
            while (reader.Read() && messages.Count <= most)
            {
                if (reader.TokenType == JsonToken.Comment)
                    continue;
                var value = JToken.ReadFrom(reader);
                var values = value is JArray list && !source.Mappings.Any(mapping => PicksFrom(mapping, list))
                    ? list.Children()
                    : Enumerable.Repeat(value, 1);
                messages.AddRange(values.Select(one => new SourceMessage(one, ((IJsonLineInfo)one).LineNumber)));
            }
        }
        catch (JsonException fault)
        {
            throw new BadInputException(bytes is [0, 0, ..] or [0, _, _, _, _, (byte)'{', ..]
                ? "This is not JSON, but has a schema registry's framing. Have it sent as plain JSON."
                : $"This is not valid JSON. {fault.Message}");
        }

        return messages.Count <= most ? messages : throw new BadInputException($"This has over {most:N0} messages.");
    }

    private static bool PicksFrom(EventMapping mapping, JArray list)
    {
        try
        {
            return mapping.Each?.Of(list) is JArray;
        }
        catch (FieldException)
        {
            return false;
        }
    }

    // The columns are whatever the mappings name, so titles, totals and spellings are dealt with as in any table.
    private static List<SourceMessage> InTable(Source source, byte[] bytes, Faults faults)
    {
        var names = source.Mappings.SelectMany(mapping => mapping.OfLine).SelectMany(value => value.Names)
            .Distinct().GroupBy(Spelling.Plain).Select(alike => alike.ToArray()).ToArray();
        var columns = Enumerable.Range(0, names.Length).Select(at => (NamedColumn)at).ToArray();
        if (names is [])
            throw faults.Fatal("This is a table, but the mappings name no column.");

        var kind = new TableKind<NamedColumn>("line", names)
        {
            Needs = names.Length > 1 ? [columns[..1], columns[1..]] : [columns],
            MostRows = MostLines,
            PrefersFullerSheet = true,
            RefusesJoinedRows = true,
        };
        var table = kind.BestIn(bytes, faults);
        if (table.Header is not { } header)
            throw faults.Fatal("This is not a table.");
        var missing = string.Join(", ", columns.Where(column => !header.Has(column)).Select(column =>
            Printable.Quoted(kind.NameOf(column))
            + (header.NearMiss(column) is { } near ? $" (it has {near.Quoted})" : "")));
        if (!table.IsComplete)
            throw faults.Fatal($"No header has the columns that the mappings name. It lacks {missing}.");
        if (missing != "")
            faults.Warn(header.Cells[0].At, "", $"The header lacks {missing}, which the mappings name.");

        var rows = table.Rows().ToList();
        var numbers = new LocalNumbers(rows.SelectMany(row => row.Cells).OfType<Cell>(), table.Sheet!.Separator, new());
        return rows.ConvertAll(row => new SourceMessage(ObjectOf(row), row.At.Line) { Numbers = numbers });

        JObject ObjectOf(TableRow<NamedColumn> row) => new(
            from column in columns
            where header.Has(column)
            from name in names[(int)column]
            select new JProperty(name, row.Optional(column) is { } cell ? new JValue(cell.Text) : JValue.CreateNull()));
    }

    private sealed class CountingReader : JsonTextReader
    {
        private readonly int _most;
        private int _read;

        public CountingReader(string text, int most)
            : base(new StringReader(text)) =>
            (_most, DateParseHandling, SupportMultipleContent, MaxDepth) =
                (most, DateParseHandling.None, true, CloudEvents.DeepestNesting);

        public override bool Read() => ++_read <= _most
            ? base.Read()
            : throw new BadInputException($"This has more than {_most:N0} keys and values. Split it.");
    }
}
