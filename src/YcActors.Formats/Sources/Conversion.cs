using System.Globalization;
using System.Text.Json.Nodes;
using Newtonsoft.Json.Linq;
using YcActors.Formats.Events;
using YcActors.Formats.Tables;
using YcActors.Formats.Text;
using YcActors.Formats.Times;
using YcActors.Yard;

namespace YcActors.Formats.Sources;

/// <summary>
/// Turns a message's values into what an event's fields need. What it cannot turn is left as it is, for the event's
/// reader to refuse in its own words.
/// </summary>
/// <param name="zone">The terminal's, if its file names one.</param>
/// <param name="sent">When the message was sent. It settles a time that can be read in several ways.</param>
internal sealed class Conversion(DateOrder? dateOrder, TimeZoneInfo? zone, DateTimeOffset sent)
{
    // The readings of one date lie at least 27 days apart.
    private static readonly TimeSpan Near = TimeSpan.FromDays(10);

    private readonly TimeReader _times = new();

    /// <summary>Set when a time has had to be taken as UTC. Its reader clears it.</summary>
    public bool HasGuessedZone { get; set; }

    /// <summary>Null for nothing, and for a list or an object.</summary>
    public static string? TextOf(JToken value) => (value as JValue)?.Value switch
    {
        null => null,
        bool flag => flag ? "true" : "false",
        double number => number.ToString("0.###############", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture)!.Trim() is [_, ..] text ? text : null,
    };

    public JsonNode? For(EventField field, JToken value, LocalNumbers numbers)
    {
        if (value is JObject place)
        {
            return new JsonObject(place.Properties().Select(part => KeyValuePair.Create(
                part.Name, For(field with { Kinds = part.Name == "slot" ? field.Kinds : 0 }, part.Value, numbers))));
        }

        if (value is JContainer)
            return new JsonArray();
        if (TextOf(value) is not { } text)
            return null;

        var number = (field.Kinds & (JsonKinds.Integer | JsonKinds.Number)) == 0 ? null
            : numbers.Read(new Cell(text, default, IsNumber: value.Type != JTokenType.String));
        return field switch
        {
            { IsTime: true } => Written(Time(field.Name, text)),
            { Name: "leaves" } when number is null or > 1e9 && _times.ReadTimeOrDay(text) is not null =>
                Written(Time(field.Name, text)),
            { Name: "size" } when BoxSizes.FeetIn(text) is { } feet => feet,
            _ when number is { } known && double.IsFinite(known) => known,
            _ => text,
        };

        static JsonNode Written(DateTimeOffset time) => time.UtcDateTime.ToString("O", CultureInfo.InvariantCulture);
    }

    /// <exception cref="FieldException">It is no time, or may be several.</exception>
    public DateTimeOffset Time(string name, string text)
    {
        // Databases count microseconds or nanoseconds.
        var inMilliseconds = text.Length is 16 or 19 && text.All(char.IsAsciiDigit) ? text[..13] : text;
        var written = _times.ReadTimeOrDay(inMilliseconds) ?? throw new FieldException(
            name, $"{Printable.Quoted(text)} is not a time, such as 2026-03-14 08:30:00 or a Unix time");
        HasGuessedZone |= written.Offset is null && zone is null;

        var clocks = zone ?? TimeZoneInfo.Utc;
        var today = DateOnly.FromDateTime(sent.In(clocks).DateTime);
        List<DateOnly> days = written.Date is not { } date ? [today.AddDays(-1), today, today.AddDays(1)]
            : [.. Enum.GetValues<DateOrder>().Where(order => order == (dateOrder ?? order))
                .Select(date.In).OfType<DateOnly>().Distinct()];
        var nearest = days.Select(day => written.ShowingsOn(day, clocks))
            .SelectMany(showings => new DateTimeOffset?[] { showings.First, showings.Second })
            .MinBy(moment => (moment - sent)?.Duration());
        if (nearest?.Year is < 1970 or >= 3000)
            throw new FieldException(name, $"{Printable.Quoted(text)} is before 1970, or far in the future");
        return nearest is { } time && (days.Count == 1 || (time - sent).Duration() < Near)
            ? time
            : throw new FieldException(name, $"{Printable.Quoted(text)} may have the day, the month or the year "
                + "first; give the source the right \"dateOrder\": dmy, mdy or ymd");
    }
}
