using System.Text.Json;
using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>
/// A table in JSON: an array of objects, that array under a key such as <c>jobs</c>, or one object a line.
/// </summary>
internal static class JsonRows
{
    /// <summary>A title such as <c>[Night shift]</c> begins like JSON, so the second token counts too.</summary>
    public static bool IsJson(byte[] bytes, string name)
    {
        if (Workbook.IsOne(bytes))
            return false;
        using var text = TextDecoding.Open(bytes);
        var start = "";
        for (int letter; start.Length < 2 && (letter = text.Read()) >= 0;)
            start += char.IsWhiteSpace((char)letter) ? "" : (char)letter;
        return name.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
            || start is "[{" or "[]" or "[[" or "[/" or "{\"" or "{}" or "{/" or "//" or "/*";
    }

    /// <summary>Each item, with its members if it is an object. What those hold in turn is passed over.</summary>
    public static IEnumerable<JsonItem> Read(byte[] bytes, string listKey, Faults faults)
    {
        var json = new JsonText(TextDecoding.Open(bytes), faults);
        if (!json.Next())
            throw faults.Fatal("The file is empty.");

        var isBare = json.Item.Kind == JsonValueKind.Array;
        var firstLine = isBare ? null : RowAt(json, listKey, faults);
        if (firstLine is not null)
            yield return firstLine;
        while (json.Next())
            yield return RowAt(json, null, faults)!;
        while (!isBare && firstLine is null && json.Next())
            json.Skip();
        json.CheckEnd();
    }

    public static Cell CellOf(JsonItem value) => value.Kind switch
    {
        JsonValueKind.Null => new("", value.At),
        JsonValueKind.String => new(value.Text.Trim(), value.At),
        JsonValueKind.Number => new(value.Text, value.At, IsNumber: true),
        JsonValueKind.Array => new("[...]", value.At) { Oddities = Oddity.NoText },
        JsonValueKind.Object => new("{...}", value.At) { Oddities = Oddity.NoText },
        _ => new(value.Text, value.At) { Oddities = Oddity.NoText },
    };

    // Null where the object turns out to hold the list. The reader is then at that list's beginning.
    private static JsonItem? RowAt(JsonText json, string? listKey, Faults faults)
    {
        var (row, members, length) = (json.Item, new List<JsonItem>(), 0);
        if (row.Kind != JsonValueKind.Object)
            json.Skip();
        for (; row.Kind == JsonValueKind.Object && json.Next(); json.Skip())
        {
            if (json.Item.Key == listKey && json.Item.Kind == JsonValueKind.Array)
                return null;
            members.Add(json.Item);
            length += json.Item.Key.Length + json.Item.Text.Length;
            if (members.Count > Sheet.MostColumns || length > MeteredText.Longest)
                throw faults.Fatal(row.At, Sheet.RowTooLong);
        }

        return row with { Children = members };
    }
}
