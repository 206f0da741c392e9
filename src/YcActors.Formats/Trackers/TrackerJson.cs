using System.Text.Json;

namespace YcActors.Formats.Trackers;

/// <summary>A tracker's JSON message, whose fields are found by dotted paths.</summary>
internal readonly struct TrackerJson(JsonElement root)
{
    public TrackerField this[string path]
    {
        get
        {
            var found = root;
            foreach (var name in path.AsSpan().Split('.'))
            {
                if (found.ValueKind != JsonValueKind.Object || !found.TryGetProperty(path.AsSpan(name), out found))
                    return new TrackerField(path, null);
            }

            return found.ValueKind is JsonValueKind.Object or JsonValueKind.Array
                ? throw new FormatException($"'{path}' must be a single value.")
                : new TrackerField(path, found.ToString());
        }
    }

    public static TrackerReport? Read(string text, Func<TrackerJson, TrackerReport?> read)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return document.RootElement.ValueKind == JsonValueKind.Object
                ? read(new TrackerJson(document.RootElement))
                : throw new FormatException("The message must be one JSON object.");
        }
        // The latter two are what half a surrogate pair gives, escaped or not.
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new FormatException($"The message is not valid JSON: {error.Message}", error);
        }
    }
}
