using System.Text.Json;
using YcActors.Formats.Events;
using YcActors.Yard.Vehicles;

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
                ? throw new FieldException(path, "must be a single value")
                : new TrackerField(path, found.ToString());
        }
    }

    public static LocateVehicle? Read(string text, Func<TrackerJson, LocateVehicle?> read)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return document.RootElement.ValueKind == JsonValueKind.Object
                ? read(new TrackerJson(document.RootElement))
                : throw new FieldException("body", "must be one JSON object");
        }
        // The latter two are what half a surrogate pair gives, escaped or not.
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new FieldException("body", $"is not valid JSON: {error.Message}");
        }
    }
}
