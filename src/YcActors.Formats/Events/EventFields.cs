using System.Buffers;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using YcActors.Formats.Text;
using YcActors.Yard;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Events;

/// <summary>A field of an event that cannot be read. It ends the reading of that event alone.</summary>
internal sealed class FieldException(string field, string reason) : Exception(reason)
{
    public Refusal Refusal => Refusal.Invalid(Field, Message);

    public string Field { get; } = field;
}

/// <summary>
/// The fields of a JSON object. A null counts as absent. Unknown fields are left alone, as producers may add their
/// own, but one that looks like a misspelling gets a warning. The known fields are those that the reader asked for.
/// </summary>
internal sealed partial class EventFields(JsonElement fields, Terminal? terminal = null, DateTimeOffset? at = null)
{
    public const int LongestId = 128, LongestReason = 200;

    // The largest whole number that every JSON parser keeps exact.
    private const long LargestSerial = (1L << 53) - 1;

    // Further off than this, a time is a slip, such as a zero date or a wrong year.
    private static readonly TimeSpan FurthestTime = TimeSpan.FromDays(366);

    private static readonly SearchValues<char> Controls =
        SearchValues.Create([.. Enumerable.Range(0, 0xA0).Select(code => (char)code).Where(char.IsControl)]);

    private readonly List<string> _asked = new(8);
    private readonly List<string> _warnings = [];
    private int _known;

    /// <summary>Says how positions are written.</summary>
    public Terminal? Terminal => terminal;

    /// <summary>What the sender should hear of although the event is taken. Ask once all fields are read.</summary>
    public IEnumerable<string> Warnings => _known == fields.GetPropertyCount()
        ? _warnings
        : _warnings.Concat(Misspellings.In(fields, _asked).Select(Misspellings.Warning));

    /// <summary>For the id of something new. Every HTTP client takes dots alone for a step between folders.</summary>
    public static string CheckedId(string name, string? id) => id is "." or ".."
        ? throw new FieldException(name, $"must not be \"{id}\", which no URL can name")
        : CheckedText(name, id, LongestId);

    public static string CheckedText(string name, string? id, int longest) => id switch
    {
        null => throw new FieldException(name, "is missing"),
        _ when string.IsNullOrWhiteSpace(id) => throw new FieldException(name, "must not be empty"),
        _ when id.Length > longest => throw new FieldException(name, $"must be at most {longest} characters long"),
        _ when id.AsSpan().ContainsAny(Controls) => throw new FieldException(name, "must not hold control characters"),
        _ => id,
    };

    public static DateTimeOffset? CheckedTime(string name, string? text) => text switch
    {
        null => null,
        _ when Rfc3339().IsMatch(text) && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var time) && time.Year is >= 1970 and < 3000 =>
            time.ToUniversalTime(),
        _ => throw new FieldException(name, $"must be an RFC 3339 time with its zone, like 2026-03-02T09:15:00Z, not {Printable.Quoted(text)}"),
    };

    /// <summary>Null for anything but a string of valid Unicode.</summary>
    public static string? TextOf(JsonElement value)
    {
        try
        {
            return value.ValueKind == JsonValueKind.String ? value.GetString() : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>
    /// Reads a field whose name a producer may use for something else, as with a <c>kind</c> of "reefer". A value
    /// that means nothing here is passed over with a warning.
    /// </summary>
    public T? Lenient<T>(string name, string expected, Func<JsonElement, T?> read)
    {
        if (Find(name) is not { } value)
            return default;
        try
        {
            if (read(value) is { } understood)
                return understood;
        }
        catch (Exception fault) when (fault is FieldException or InvalidOperationException)
        {
            // The warning below says what was expected.
        }

        Warn($"\"{name}\" is not {expected}, and was ignored.");
        return default;
    }

    /// <summary>Adds a sentence to the warning in the event's result.</summary>
    public void Warn(string sentence) => _warnings.Add(sentence);

    public JsonElement? Find(string name)
    {
        var isThere = fields.TryGetProperty(name, out var value);
        if (!_asked.Contains(name))
        {
            _asked.Add(name);
            _known += isThere ? 1 : 0;
        }

        return isThere && value.ValueKind != JsonValueKind.Null ? value : null;
    }

    public bool IsNull(string name) => fields.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.Null;

    public string? OptionalText(string name)
    {
        try
        {
            return Find(name)?.GetString();
        }
        catch (InvalidOperationException)
        {
            throw new FieldException(name, "must be a string of valid Unicode, in quotes");
        }
    }

    public string Id(string name) => CheckedText(name, OptionalText(name) ?? throw Missing(name), LongestId);

    public string? OptionalId(string name) => Find(name) is null ? null : Id(name);

    public string? OptionalNewId(string name) => OptionalId(name) is { } id ? CheckedId(name, id) : null;

    /// <summary>A person's few words, which drivers will read.</summary>
    public string? Reason() => OptionalText("reason") is { } text && !string.IsNullOrWhiteSpace(text)
        ? CheckedText("reason", text.Trim(), LongestReason)
        : null;

    public DateTimeOffset Time(string name) => OptionalTime(name) ?? throw Missing(name);

    public DateTimeOffset? OptionalTime(string name) =>
        CheckedTime(name, OptionalText(name)) is var time && (time - at)?.Duration() > FurthestTime
            ? throw new FieldException(name, "is more than a year from the event's time")
            : time;

    public double Number(string name, Bounds bounds) => OptionalNumber(name, bounds) ?? throw Missing(name);

    public double? OptionalNumber(string name, Bounds bounds) => Find(name) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Number } value when value.TryGetDouble(out var number) && bounds.Contains(number) => number,
        _ => throw new FieldException(
            name, $"must be a {(bounds.Whole ? "whole " : "")}number from {Numbers.Format(bounds.Least)} to {Numbers.Format(bounds.Most)}, without quotes"),
    };

    /// <summary>Read as a decimal, since a double would round a fraction or a last digit away.</summary>
    public long? OptionalSerial(string name) => Find(name) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Number } value when value.TryGetDecimal(out var number)
            && decimal.IsInteger(number) && number is >= 0 and <= LargestSerial => (long)number,
        _ => throw new FieldException(name, $"must be a whole number from 0 to {LargestSerial}, without quotes"),
    };

    public FieldException Missing(string name) => new(
        name,
        Misspellings.In(fields, _asked).FirstOrDefault(key => key.Meant == name).Written is { } written
            ? $"is missing; check the spelling of {Printable.Quoted(written)}"
            : "is missing");

    [GeneratedRegex(@"^[0-9]{4}-[0-9]{2}-[0-9]{2}[Tt ][0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,12})?([Zz]|[+-][0-9]{2}:[0-9]{2})\z")]
    private static partial Regex Rfc3339();
}
