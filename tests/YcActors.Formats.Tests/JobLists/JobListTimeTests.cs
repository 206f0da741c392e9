using YcActors.Formats.Times;
using static YcActors.Formats.Tests.JobLists.Lists;

namespace YcActors.Formats.Tests.JobLists;

public class JobListTimeTests
{
    [Theory]
    [InlineData("23:50|00:05:30")]
    [InlineData("23:50|24:05:30")]
    [InlineData("11:50 PM|12:05:30 a.m.")]
    [InlineData("11:50am|12:05:30\u202FPM")]
    [InlineData("2026. 3. 14. 오전 11:50|2026/3/14 下午 12:05:30")]
    [InlineData("8h50|09:05:30,0")]
    [InlineData("2026-03-14T23:50:00|2026-03-15 00:05:30.000")]
    [InlineData("2026-03-29T01:50:00+01:00|2026-03-29T03:05:30+0200")]
    [InlineData("2026-03-14T23:50:00Z|2026-03-14 19:05:30 -05:00")]
    [InlineData("20260314T235000Z|20260315T000530Z")]
    [InlineData("2026/3/14 23:50|2026年3月15日 0:05:30")]
    [InlineData("12/03/2026 23:50|13/03/2026 00:05:30")]
    [InlineData("3/12/26 11:50 PM|3/13/26, 12:05:30 AM")]
    [InlineData("03.04.2026 23.50|04.04.2026 00.05.30")]
    [InlineData("31-Mar-26 23:50|Wednesday, April 1st, 2026 at 12:05:30 AM")]
    [InlineData("31. März 2026 23:50 Uhr|mercredi 1 avril 2026 00:05:30")]
    [InlineData("46095.9930555556|46096.0038194444")]
    [InlineData("46095,99306|46096,00382")]
    [InlineData("0.993055556|0.003819444")]
    [InlineData("1773532200|1773533130000")]
    public void Every_usual_spelling_gives_the_same_times(string arrivals) => Assert.Equal([0, 930], Read(Arriving(arrivals)).Arrivals());

    [Theory]
    [InlineData("00:30|23:30|01:30", new double[] { 1, 0, 2 })]
    [InlineData("06:00|07:00|20:00", new double[] { 0, 1, 14 })]
    [InlineData("14:00|06:00|22:00|10:00|18:00", new double[] { 8, 0, 16, 4, 12 })]
    [InlineData("06:00|14:00|22:00|06:00|05:00|14:00", new double[] { 0, 8, 16, 24, 23, 32 })]
    public void Clock_times_find_their_day(string arrivals, double[] hours) =>
        Assert.Equal(hours, Read(Arriving(arrivals)).Arrivals().Select(seconds => seconds / 3600));

    [Theory]
    [InlineData("08:10|08:20", "08:00", 600)]
    [InlineData("08:10|08:20", "08:15", -300)]
    [InlineData("08:10|08:20", "2026-03-14 08:00", 600)]
    [InlineData("00:05|00:20", "23:55", 600)]
    [InlineData("23:55|00:20", "00:05", -600)]
    [InlineData("06:00|14:00|22:00", "20:00", -14 * 3600)]
    [InlineData("2026-03-15 00:05", "23:55", 600)]
    [InlineData("2026-03-15 00:05", "2026-03-14T00:05", 86_400)]
    [InlineData("2026-03-14T08:10+02:00", "08:00", 600)]
    [InlineData("2026-03-14T08:10+02:00", "2026-03-14T06:00Z", 600)]
    [InlineData("46095.5", "2026-03-14 11:50", 600, true)]
    [InlineData("600", "08:00", 600)]
    public void Times_count_from_now(string arrivals, string now, double first, bool days = false) =>
        Assert.Equal(first, Read(Arriving(arrivals), new() { Now = WrittenTime.Parse(now), TimeUnit = days ? TimeUnit.Days : null }).Arrivals().First());

    [Theory]
    [InlineData("23:50", "00:10", 1200)]
    [InlineData("08:00", "07:50", -600)]
    [InlineData("08:00", "900", 900)]
    [InlineData("46095.4583333333", "46095.5", 3600)]
    [InlineData("2026-03-14 23:50", "00:10", 1200)]
    [InlineData("2026-03-14 23:50", "2026-03-15 23:50", 86_400)]
    public void A_due_time_counts_from_the_same_moment(string arrival, string due, double seconds) =>
        Assert.Equal(TimeSpan.FromSeconds(seconds), Read($"id,arrival,slot,due\nA,{arrival},1,{due}")[0].Due);

    [Theory]
    [InlineData("id,date,time,slot\nA,2026-03-14,08:00,1\nB,2026-03-15,08:01,1")]
    [InlineData("id,Arrival date,Arrival time,slot\nA,2026-03-14,08:00,1\nB,2026-03-15,08:01,1")]
    [InlineData("id,Arrival date,slot\nA,2026-03-14 08:00,1\nB,2026-03-15 08:01,1")]
    public void A_column_of_dates_gives_clock_times_their_day(string list) => Assert.Equal([0, 86_460], Read(list).Arrivals());

    [Fact]
    public void A_date_far_from_the_rest_is_pointed_out() =>
        Assert.Contains("365 days", Assert.Single(WarningsOf(Arriving("26-03-13 08:00|26-03-14 08:00"))));

    [Fact]
    public void Where_day_and_month_are_ambiguous_the_flag_settles_it()
    {
        var list = Arriving("03/04/2026 08:00|04/04/2026 08:00");

        Assert.Contains("line 2, column 2 (arrival): \"03/04/2026 08:00\" is ambiguous", Assert.Single(FaultsOf(list)));
        Assert.Equal([0, 86_400], Read(list, new() { DateOrder = DateOrder.DayFirst }).Arrivals());
        Assert.Equal([0, 31 * 86_400], Read(list, new() { DateOrder = DateOrder.MonthFirst }).Arrivals());
    }

    [Fact]
    public void An_ambiguity_that_changes_nothing_is_only_a_warning() =>
        Assert.Contains("--date-order", Assert.Single(WarningsOf(Arriving("03/04/2026 08:00|03/04/2026 08:10"))));

    [Theory]
    [InlineData("13/03/2026 08:00|03/14/2026 08:00", "line 3, column 2 (arrival): \"03/14/2026 08:00\" is no date with the day first")]
    [InlineData("830|08:40|08:50", "line 2, column 2 (arrival): \"830\" is seconds, but line 3 has a clock time")]
    [InlineData("2026-03-14T08:00Z|2026-03-14T08:10", "is a local date and time")]
    [InlineData("46095.25|46095.5", "--time-unit")]
    [InlineData("0830|1045", "with a colon")]
    [InlineData("08.30|10.45", "with a colon")]
    [InlineData("2026-02-30 08:00", "is not allowed")]
    [InlineData("2026-03-14", "is not allowed")]
    [InlineData("14.03.26", "is not allowed")]
    [InlineData("08:00-09:00", "is not allowed")]
    [InlineData("2026-03-14 08:00 - 09:00", "is not allowed")]
    [InlineData("2026-03-14 evening 8:00", "is not allowed")]
    [InlineData("08:61", "is not allowed")]
    [InlineData("25:61", "is not allowed")]
    [InlineData("13:00 PM", "is not allowed")]
    public void A_time_that_could_be_misread_is_refused(string arrivals, string cause) => Assert.Contains(cause, Assert.Single(FaultsOf(Arriving(arrivals))));

    [Fact]
    public void Seconds_stay_seconds_however_fine_or_late() =>
        Assert.Equal([40_000, 46_095.123], Read(Arriving("40000|46095.123456")).Arrivals());
}
