using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using YcActors.Formats.Text;

namespace YcActors.Formats.Events;

/// <summary>Tells a misspelt key from one of the producer's own, which an event may carry without remark.</summary>
internal static class Misspellings
{
    private const int MostKeysTried = 100;

    /// <summary>The keys that were not asked for, and look like one that was asked for and is absent.</summary>
    public static IEnumerable<(string Written, string Meant)> In(JsonElement fields, IReadOnlyList<string> asked)
    {
        foreach (var field in fields.EnumerateObject().Where(field => !asked.Any(field.NameEquals)).Take(MostKeysTried))
        {
            // The raw bytes are read, since a name that is not valid Unicode would throw.
            var written = Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8PropertyName(field));
            var absent = asked.Where(name => !fields.TryGetProperty(name, out _) && MayBeMeant(written, name));
            if (Spelling.Nearest(written, absent) is { } meant)
                yield return (written, meant);
        }
    }

    public static string Warning((string Written, string Meant) key) =>
        $"{Printable.Quoted(key.Written)} is not a known field, and was ignored. Did you mean \"{key.Meant}\"?";

    // This rules out "height" for "weight", and "vehicleType" for "vehicleId".
    // A "weightKg" is a mass, and a hint to rename it would turn that into a priority.
    private static bool MayBeMeant(string key, string name)
    {
        var (written, meant) = (Spelling.Plain(key), Spelling.Plain(name));
        return written.Length > 0 && written[0] == meant[0]
            && (Math.Abs(written.Length - meant.Length) <= 1
                || meant.StartsWith(written, StringComparison.Ordinal)
                || (written.StartsWith(meant, StringComparison.Ordinal) && name != "weight"));
    }
}
