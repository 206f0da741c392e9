using System.Globalization;
using YcActors.Formats.MoveLogs;
using YcActors.Formats.Times;
using YcActors.Yard;

namespace YcActors.Formats.Tests.MoveLogs;

/// <summary>Six hours of work, in the middle of which Berlin's clocks change.</summary>
public class ClockChangeTests
{
    private const string Back = "2026-10-24 22:00", Forward = "2026-03-28 22:00";

    private static readonly TimeZoneInfo Berlin = TimeZones.Find("Europe/Berlin")!;
    private static readonly ImportOptions InBerlin = Imports.Usual with { TimeZone = Berlin };
    private static readonly List<LoggedMove> Moves = new SimulatedShift { Hours = 6 }.Moves();

    [Theory]
    [InlineData(Back, true)]
    [InlineData(Back, false)]
    [InlineData(Forward, true)]
    public void A_log_in_local_time_gives_the_same_yard_and_jobs_as_one_in_UTC(string night, bool newestFirst)
    {
        var lines = Lines(night, Berlin);

        var local = Imports.Of(InBerlin, Csv(newestFirst ? lines : Enumerable.Reverse(lines)));

        var utc = Imports.Of(InBerlin, Csv(Lines(night, TimeZoneInfo.Utc, "Z")));
        Assert.Equal((utc.TerminalText, utc.JobsText), (local.TerminalText, local.JobsText));
        Assert.Equal(Berlin, local.Terminal.TimeZone);
        Assert.Equal(
            Imports.Of(Csv(Lines(night, TimeZoneInfo.Utc))).Jobs.Select(job => (job.Arrival, job.RecordedFinish)),
            local.Jobs.Select(job => (job.Arrival, job.RecordedFinish)));
    }

    [Fact]
    public void Two_hours_that_are_shuffled_into_one_are_left_out()
    {
        var lines = Lines(Back, Berlin);

        var yard = Imports.Of(InBerlin, Csv(lines.OrderBy(line => line[1], StringComparer.Ordinal)));

        Assert.Equal(
            lines.Count(line => line[1].StartsWith("2026-10-25 02:", StringComparison.Ordinal)),
            yard.Findings.LeftOut.Single(each => each.Reason == "In the hour that the clocks showed twice").Moves);
    }

    [Fact]
    public void With_no_zone_the_import_names_the_change_of_the_clocks()
    {
        var lines = Lines(Back, Berlin);
        var shuffled = lines.OrderBy(line => line[1], StringComparer.Ordinal);

        Assert.Contains("2026-10-25 02:00 twice: the log runs through that hour twice", Imports.Refusal(Csv(lines)));
        Assert.Matches("2026-10-25 02:00 twice: that hour has .* Add --time-zone", Imports.Refusal(Csv(shuffled)));
        Assert.Contains(
            Imports.Of(Csv(Lines(Forward, Berlin))).Findings.Assumed, text => text.Contains("clocks forward"));
    }

    [Fact]
    public void Where_the_clocks_stay_as_they_are_that_night_is_like_any_other()
    {
        var yard = Imports.Of(Csv(Lines(Back, TimeZoneInfo.Utc)));

        Assert.DoesNotContain(yard.Findings.Assumed, text => text.Contains("clocks"));
        Assert.DoesNotContain("timeZone", yard.TerminalText);
    }

    private static byte[] Csv(IEnumerable<string[]> lines) => MoveExport.Csv(lines.Prepend(MoveExport.Header));

    // The newest first. The shift begins at this time in UTC.
    private static List<string[]> Lines(string begin, TimeZoneInfo clocks, string suffix = "")
    {
        var start = DateTimeOffset.Parse(begin + "Z", CultureInfo.InvariantCulture);
        string Told(string stamp) => stamp == "" ? ""
            : (start + (DateTime.Parse(stamp, CultureInfo.InvariantCulture) - SimulatedShift.Begin)).In(clocks)
                .ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture) + suffix;
        return [.. MoveExport.Table(Moves, "s").Skip(1)
            .Select(line => (string[])[line[0], Told(line[1]), Told(line[2]), .. line[3..]])];
    }
}
