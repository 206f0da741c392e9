using System.Text.RegularExpressions;
using CloudNative.CloudEvents.Http;

namespace YcActors.Formats.Events;

/// <summary>
/// The <c>ce-</c> headers of an event in binary mode, which the CloudEvents SDK decodes. Its JSON reader is not used,
/// since it refuses a whole batch for one bad event, and its errors have no field for our answers to name.
/// </summary>
internal static partial class AttributeHeaders
{
    public static string Decode(string name, string value)
    {
        // A sender that encodes nothing may have a percent sign or a quote in an id. Each then stands for itself.
        var encoded = StrayPercent().Replace(value, "%25");
        try
        {
            return HttpUtilities.DecodeHeaderValue(value is ['"', .., '"'] ? encoded : encoded.Replace("\"", "%22"));
        }
        catch (ArgumentException)
        {
            throw new FieldException(name, "must be percent-encoded UTF-8");
        }
    }

    [GeneratedRegex("%(?![0-9A-Fa-f]{2})")]
    private static partial Regex StrayPercent();
}
