using System.Web;
using YcActors.Formats.Trackers;
using YcActors.Yard.Vehicles;

namespace YcActors.Formats.Tests.Trackers;

/// <summary>One truck at one place and moment, doing 10 knots, in every format.</summary>
internal static class Messages
{
    public static readonly DateTimeOffset Sent = new(2026, 3, 2, 9, 15, 0, TimeSpan.Zero);
    public static readonly DateTimeOffset Received = Sent.AddSeconds(7);

    public static readonly Dictionary<string, string> Samples = new()
    {
        ["query"] = "id=T-88&lat=53.5&lon=-9.925&timestamp=1772442900&speed=10&accuracy=3",
        ["osmand"] = """{"device_id":"T-88","location":{"timestamp":"2026-03-02T09:15:00.000Z","coords":{"latitude":53.5,"longitude":-9.925,"speed":5.144444,"accuracy":3}}}""",
        ["traccar"] = """{"position":{"deviceId":12,"serverTime":"2026-03-02T09:16:00Z","fixTime":"2026-03-02T10:15:00.000+01:00","valid":true,"latitude":53.5,"longitude":-9.925,"speed":10.0,"network":null},"device":{"id":12,"uniqueId":"T-88"}}""",
        ["owntracks"] = """{"_type":"location","lat":53.5,"lon":-9.925,"tst":1772442900,"tid":"88","vel":18.52,"topic":"owntracks/yard/T-88"}""",
        ["nmea"] = Sentence("GNRMC,091500.00,A,5330.0000,N,00955.5000,W,10.0,90.0,020326,,,A"),
    };

    public static string Sentence(string body) => $"${body}*{body.Aggregate(0, (sum, letter) => sum ^ letter):X2}";

    public static LocateVehicle? Read(string format, string text) => format switch
    {
        "query" => OsmAnd.ReadQuery(HttpUtility.ParseQueryString(text).Get, Received),
        "osmand" => OsmAnd.ReadJson(text),
        "traccar" => Traccar.Read(text),
        "owntracks" => OwnTracks.Read(text, device: null),
        _ => Nmea.Read(text).Fixes is [var fix, ..] ? new LocateVehicle("T-88", fix) : null,
    };

    public static LocateVehicle? ReadWith(string format, string old, string changed)
    {
        Assert.Contains(old, Samples[format], StringComparison.Ordinal);
        return Read(format, Samples[format].Replace(old, changed, StringComparison.Ordinal));
    }
}
