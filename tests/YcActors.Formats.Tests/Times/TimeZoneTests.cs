using System.Globalization;
using System.Text;
using YcActors.Formats.Inventories;
using YcActors.Formats.JobLists;
using YcActors.Formats.Terminals;
using YcActors.Formats.Tests.JobLists;
using YcActors.Formats.Times;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.Times;

/// <summary>In Berlin, 02:00 to 03:00 is skipped on 29 March 2026, and comes twice on 25 October.</summary>
public class TimeZoneTests
{
    private static readonly JobListOptions InBerlin = new() { Terminal = In("Europe/Berlin"), Warn = Assert.Fail };

    [Theory]
    [InlineData("Singapur", "Did you mean \"Asia/Singapore\"?")]
    [InlineData("UTC+8", "Write an IANA name")]
    [InlineData("W. Europe Standard Time", "Write an IANA name")]
    [InlineData("localtime", "Write an IANA name")]
    [InlineData("Europe", "Write an IANA name")]
    public void A_name_that_is_no_zone_is_refused_with_a_remedy(string name, string remedy)
    {
        var fault = Assert.Throws<BadInputException>(() => In(name)).Message;

        Assert.Contains($"(timeZone): \"{name}\" is not a time zone", fault);
        Assert.Contains(remedy, fault);
    }

    [Theory]
    [InlineData("2026-03-29 01:50|2026-03-29 03:10", null, "0 20")]
    [InlineData("2026-10-25 01:50|2026-10-25 03:10", null, "0 140")]
    [InlineData("2026-10-25 01:50|2026-10-25 02:40|2026-10-25 02:10|2026-10-25 03:10", null, "0 50 80 140")]
    [InlineData("2026-10-25 03:10|2026-10-25 02:10|2026-10-25 02:40|2026-10-25 01:50", null, "140 80 50 0")]
    [InlineData("2026-07-01 08:00|2026-07-01T06:30Z", null, "0 30")]
    [InlineData("2026-07-01T06:30Z", "08:00", "30")]
    [InlineData("2026-07-01 08:30", "2026-07-01T06:00Z", "30")]
    [InlineData("23:50|03:10", "2026-10-24 23:00", "50 310")]
    [InlineData("01:50|03:10", null, "0 80")]
    public void A_job_list_is_read_by_the_terminals_clocks(string arrivals, string? now, string minutes)
    {
        var jobs = Lists.Read(Arriving(arrivals), InBerlin with { Now = WrittenTime.Parse(now ?? "") });

        Assert.Equal(minutes, string.Join(' ', jobs.Select(job => job.Arrival.TotalMinutes)));
    }

    [Fact]
    public void With_no_zone_a_job_list_is_read_as_it_stands() => Assert.Equal(
        [0, 4800], Lists.Read(Arriving("2026-10-25 01:50|2026-10-25 03:10"), new() { Terminal = In(null) }).Arrivals());

    [Theory]
    [InlineData("2026-10-25 02:55", 5)]
    [InlineData("2026-10-25 02:05", 15)]
    [InlineData("03:05", 75)]
    public void A_due_time_is_the_first_such_time_after_the_arrival(string due, int minutes) => Assert.Equal(
        TimeSpan.FromMinutes(minutes),
        Lists.Read($"id,block,slot,arrival,due\nJ,A1,1,2026-10-25 02:50,{due}", InBerlin)[0].Due);

    [Fact]
    public void An_arrival_that_could_be_in_either_hour_gets_a_warning()
    {
        var warnings = new List<string>();

        Lists.Read(Arriving("2026-10-25 02:30|2026-10-25 03:10"), InBerlin with { Warn = warnings.Add });

        Assert.Contains("came twice, since the clocks went back", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("Asia/Kolkata", "2026-03-14 08:30", "2026-03-14T03:00Z")]
    [InlineData("Asia/Kolkata", "2026-03-14", "2026-03-13T18:30Z")]
    [InlineData("Asia/Kolkata", "2026-03-14T08:30Z", "2026-03-14T08:30Z")]
    [InlineData("Europe/Dublin", "2026-10-25 01:30", "2026-10-25T00:30Z")]
    [InlineData("Europe/Berlin", "2026-03-29 02:30", "2026-03-29T01:30Z")]
    [InlineData(null, "2026-03-14 08:30", "2026-03-14T08:30Z")]
    public void A_box_leaves_by_the_terminals_clocks(string? zone, string leaves, string moment)
    {
        var list = Encoding.UTF8.GetBytes($"container,slot,stack,tier,leaves\nC1,1,1,1,{leaves}");

        var box = InventoryFile.Parse(list, "boxes", new() { Terminal = In(zone), Block = "A1" })[0];

        Assert.Equal(DateTimeOffset.Parse(moment, CultureInfo.InvariantCulture), box.Leaves?.Time);
    }

    private static string Arriving(string arrivals) => string.Join(
        '\n', arrivals.Split('|').Select((time, at) => $"J{at},A1,1,{time}").Prepend("id,block,slot,arrival"));

    private static Terminal In(string? zone) => TerminalFile.Parse(
        $$"""
        {"timeZone": {{(zone is null ? "null" : $"\"{zone}\"")}},
         "rows": [{"blocks": [{"id": "A1", "slots": 9}]}], "cranes": [{"id": "YC1", "block": "A1"}]}
        """,
        "terminal.json");
}
