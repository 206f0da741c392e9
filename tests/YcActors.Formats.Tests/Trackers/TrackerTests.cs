using YcActors.Formats.Events;
using YcActors.Formats.Trackers;
using YcActors.Yard.Layout;
using static YcActors.Formats.Tests.Trackers.Messages;

namespace YcActors.Formats.Tests.Trackers;

public class TrackerTests
{
    public static TheoryData<string> Formats => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Knots_metres_a_second_and_kmh_give_the_same_fix(string format)
    {
        var report = Read(format, Samples[format])!;

        Assert.Equal(("T-88", Sent, new GeoPoint(53.5, -9.925), false), (report.VehicleId, report.Fix.Time, report.Fix.Point, report.Fix.Void));
        Assert.Equal(18.52, report.Fix.SpeedKmh!.Value, tolerance: 0.001);
    }

    [Theory]
    [InlineData("speed=5&speedUnit=mps", 18.0)]
    [InlineData("speed=5&speedUnit=kmh", 5.0)]
    [InlineData("speed=-1", null)]
    [InlineData("speed=", null)]
    [InlineData("speed=NaN", null)]
    public void A_query_may_name_its_unit_or_not_know_its_speed(string speed, double? kmh) =>
        Assert.Equal(kmh, ReadWith("query", "speed=10", speed)!.Fix.SpeedKmh);

    [Theory]
    [InlineData("1772442900000")]
    [InlineData("1772442900.0")]
    [InlineData("2026-03-02T09:15:00Z")]
    [InlineData("2026-03-02T10:15:00%2B01:00")]
    [InlineData("2026-03-02T10:15:00+01:00")]
    [InlineData("2026-03-02T04:15:00.000-0500")]
    [InlineData("2026-03-02%2009:15:00")]
    public void A_timestamp_is_read_in_every_spelling(string timestamp) =>
        Assert.Equal(Sent, ReadWith("query", "1772442900", timestamp)!.Fix.Time);

    [Fact]
    public void A_query_has_other_names_for_its_fields_and_needs_no_time()
    {
        var report = Read("query", "deviceid=007&location=53.5,9.9")!;

        Assert.Equal(("007", Received, new GeoPoint(53.5, 9.9)), (report.VehicleId, report.Fix.Time, report.Fix.Point));
    }

    [Theory]
    [InlineData("query", "accuracy=3", "valid=0")]
    [InlineData("traccar", "true", "false")]
    public void A_void_fix_is_marked_although_it_has_coordinates(string format, string old, string changed) =>
        Assert.True(ReadWith(format, old, changed)!.Fix.Void);

    [Theory]
    [InlineData("query", "id=T-88&batt=80")]
    [InlineData("osmand", """{"device_id":"T-88","location":{"timestamp":"2026-03-02T09:15:00Z"}}""")]
    [InlineData("owntracks", """{"_type":"lwt","tst":1772442900}""")]
    [InlineData("owntracks", """{"_type":"transition","lat":53.5,"lon":9.9,"event":"enter"}""")]
    [InlineData("owntracks", """{"_type":"location","batt":80,"topic":"owntracks/yard/T-88"}""")]
    [InlineData("traccar", """{"event":{"type":"deviceOffline"},"device":{"uniqueId":"T-88"}}""")]
    [InlineData("owntracks", "")]
    public void A_message_without_a_position_is_no_fix_and_no_error(string format, string text) => Assert.Null(Read(format, text));

    [Theory]
    [InlineData("hdop=800", 800.0)]
    [InlineData("hdop=0.9&accuracy=12", 12.0)]
    [InlineData("hdop=%25HDOP", null)]
    public void A_fix_is_no_more_accurate_than_its_hdop(string accuracy, double? metres) =>
        Assert.Equal(metres, ReadWith("query", "accuracy=3", accuracy)!.Fix.AccuracyMetres);

    [Theory]
    [InlineData(-1, "", 0.0)]
    [InlineData(2, "motionchange", 0.0)]
    [InlineData(2, "", 7.2)]
    public void A_phone_that_says_it_has_come_to_rest_has_no_speed(int speed, string trigger, double kmh)
    {
        var text = Samples["osmand"].Replace("5.144444", $"{speed}")
            .Replace("\"coords\"", $"\"is_moving\":false,\"event\":\"{trigger}\",\"coords\"");

        Assert.Equal(kmh, Read("osmand", text)!.Fix.SpeedKmh);
    }

    [Fact]
    public void A_receiver_that_sends_no_RMC_is_told_so() => Assert.Contains(
        "no RMC sentence", Nmea.Read(Sentence("GPGGA,091500,5330.0,N,00955.5,W,1,08,0.9,5,M,,M,,")).Warning);

    [Fact]
    public void The_device_named_beside_an_OwnTracks_message_outranks_its_topic() =>
        Assert.Equal("T-9", OwnTracks.Read(Samples["owntracks"], "T-9")!.VehicleId);

    [Theory]
    [InlineData("query", "id=T-88", "", "id: is missing")]
    [InlineData("query", "lon=-9.925", "", "lon: is missing")]
    [InlineData("query", "53.5", "53,5", "lat: must be a number")]
    [InlineData("query", "53.5", "NaN", "lat: must be a number")]
    [InlineData("query", "53.5", "91", "lat: must be from -90 to 90")]
    [InlineData("query", "1772442900", "02/03/2026", "timestamp: must be")]
    [InlineData("osmand", "53.5", "[53.5]", "location.coords.latitude: must be a single value")]
    [InlineData("traccar", "uniqueId", "name", "device.uniqueId: is missing")]
    [InlineData("traccar", "T-88", @"\ud800", "not valid JSON")]
    [InlineData("owntracks", "topic", "t", "name the device")]
    [InlineData("owntracks", "location", "encrypted", "encryption key")]
    [InlineData("nmea", "$", "", "no NMEA sentence")]
    public void A_bad_message_is_refused_with_its_field(string format, string old, string changed, string reason) =>
        Assert.Contains(reason, Assert.Throws<FieldException>(() => ReadWith(format, old, changed)).Refusal.ToString(), StringComparison.Ordinal);

    [Theory]
    [MemberData(nameof(Formats))]
    public void However_a_message_is_damaged_it_is_refused_or_gives_a_place_on_earth(string format)
    {
        string[] scraps = ["", "-", "9", "99999999999999", "1e999", "NaN", "Infinity", "null", "\"", "{}", "[", ",", ".", " ", "\0", "\ud800", @"\ud800", "%", "&", "*", "$", "é"];
        var random = new Random(11);
        var refused = 0;
        for (var round = 0; round < 3000; round++)
        {
            var text = format == "nmea" ? Samples[format][1..^3] : Samples[format];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(text.Length);
                text = text.Remove(at, Math.Min(random.Next(4), text.Length - at)).Insert(at, scraps[random.Next(scraps.Length)]);
            }

            try
            {
                if (Read(format, format == "nmea" ? Sentence(text) : text) is { Fix: var fix })
                    Assert.True(fix is { Point: { Lat: >= -90 and <= 90, Lon: >= -180 and <= 180 }, SpeedKmh: null or (>= 0 and < 1e13) }, text);
            }
            catch (FieldException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, 2999);
    }
}
