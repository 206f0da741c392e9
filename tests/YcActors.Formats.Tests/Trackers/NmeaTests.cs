using System.Text.Json;
using YcActors.Formats.Trackers;
using static YcActors.Formats.Tests.Trackers.Messages;

namespace YcActors.Formats.Tests.Trackers;

public class NmeaTests
{
    private const string Fields = "RMC,091500,A,5330.0000,N,00955.5000,E,10.0,90.0,020326,,";

    [SkippableTheory]
    [InlineData("haicom-305N", 68, 6, 67)] // gpsd holds back the first fix, made with no satellite in use
    [InlineData("telit-he910", 187, 37, 187)]
    [InlineData("sirfstarv-nmea", 59, 0, 59)]
    public void A_real_receivers_log_decodes_to_gpsds_positions(string receiver, int valid, int voided, int reported)
    {
        var path = Paths.InReferenceData($"nmea/{receiver}.log");
        var gpsd = File.ReadLines(path + ".chk")
            .Where(line => line.Contains("\"TPV\"", StringComparison.Ordinal))
            .Select(line => JsonSerializer.Deserialize<Report>(line, JsonSerializerOptions.Web)!)
            .ToLookup(report => report.Time);

        var log = Nmea.Read(File.ReadAllText(path));

        Assert.Equal((valid, voided, 0), (log.Fixes.Count, log.Void, log.Damaged));
        Assert.All(log.Fixes.TakeLast(reported), fix => Assert.Contains(gpsd[fix.Time], report =>
            Math.Abs(report.Lat - fix.Point.Lat) < 1e-8
            && Math.Abs(report.Lon - fix.Point.Lon) < 1e-8
            && Math.Abs((report.Speed * 3.6) - fix.SpeedKmh!.Value) < 0.06));
    }

    [Theory]
    [InlineData("GP")]
    [InlineData("GL")]
    [InlineData("GA")]
    [InlineData("BD")]
    [InlineData("II")]
    public void Any_talker_is_read(string talker) => Assert.Equal(Sent, Assert.Single(Nmea.Read(Sentence(talker + Fields)).Fixes).Time);

    [Fact]
    public void Sentences_are_found_behind_a_loggers_time_and_without_line_ends() =>
        Assert.Equal(2, Nmea.Read($"09:15:00 {Sentence("GP" + Fields)}{Sentence("GN" + Fields)}").Fixes.Count);

    [Theory]
    [InlineData(",A,", ",V,", 1, 0)]
    [InlineData("020326,,", "020326,,,N", 1, 0)]
    [InlineData("5330.0000", "5360.0000", 0, 1)]
    [InlineData(",N,", ",,", 0, 1)]
    [InlineData("020326", "310226", 0, 1)]
    public void A_void_or_senseless_sentence_is_counted_and_gives_no_fix(string old, string changed, int voided, int damaged)
    {
        var log = Nmea.Read(Sentence("GP" + Fields.Replace(old, changed, StringComparison.Ordinal)));

        Assert.Equal((0, voided, damaged), (log.Fixes.Count, log.Void, log.Damaged));
    }

    [Fact]
    public void A_wrong_or_missing_checksum_spoils_only_its_own_sentence()
    {
        var good = Sentence("GP" + Fields);

        var log = Nmea.Read($"{good.Replace("5330", "5331", StringComparison.Ordinal)}\r\n{good[..^3]}\r\n{good}");

        Assert.Equal((53.5, 2), (Assert.Single(log.Fixes).Point.Lat, log.Damaged));
    }

    private sealed record Report(DateTimeOffset? Time, double Lat, double Lon, double Speed);
}
