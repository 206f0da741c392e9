using System.Text.Json;
using YcActors.Formats.Tables;

namespace YcActors.Formats.JobLists;

/// <summary>A job list in JSON: an array of objects, that array under <c>jobs</c>, or one object a line.</summary>
internal static class JsonRows
{
    /// <summary>A title such as <c>[Night shift]</c> begins like JSON, so the second token counts too.</summary>
    public static bool IsJson(string text, string name) =>
        name.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
        || string.Concat(text.Where(letter => !char.IsWhiteSpace(letter)).Take(2))
            is "[{" or "[]" or "[[" or "[/" or "{\"" or "{}" or "{/" or "//" or "/*";

    public static List<JobRow> Read(string text, Faults faults)
    {
        var items = JsonText.ParseMany(text, faults) switch
        {
            [] => throw faults.Fatal("The file is empty."),
            [{ Kind: JsonValueKind.Array } list] => list.Children,
            [var only] when only["jobs"] is { Kind: JsonValueKind.Array } list => list.Children,
            var lines => lines,
        };

        var headers = new Dictionary<string, Header>();
        var rows = new List<JobRow>();
        foreach (var item in items)
        {
            if (item.Kind != JsonValueKind.Object)
            {
                faults.Add(item.At, "", $$"""{{item.Shown}} is not a job. Write {"id": "J1", "arrival": 0, "slot": 1}.""");
                continue;
            }

            var keys = string.Join('\n', item.Children.Select(member => $"{member.Key.Length}:{member.Key}"));
            if (!headers.TryGetValue(keys, out var header))
            {
                headers[keys] = header = new Header([.. item.Children.Select(member => new Cell(member.Key, member.At))]);
                header.Check(faults);
            }

            foreach (var column in new[] { Column.Id, Column.Block, Column.After })
            {
                var value = header[column] is { } heading ? item.Children[heading.Index] : null;
                if (value is { Kind: not (JsonValueKind.String or JsonValueKind.Number or JsonValueKind.Null) })
                    faults.Add(value.At, Header.NameOf(column), $"{value.Shown} is not allowed. Write one name, in quotes.");
            }

            rows.Add(new JobRow(header, [.. item.Children.Select(CellOf)], item.At));
        }

        return rows;
    }

    public static Cell CellOf(JsonItem value) => value.Kind switch
    {
        JsonValueKind.Null => new("", value.At),
        JsonValueKind.Array => new("[...]", value.At),
        JsonValueKind.Object => new("{...}", value.At),
        _ => new(value.Text.Trim(), value.At, value.Kind == JsonValueKind.Number),
    };
}
