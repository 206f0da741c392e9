using System.Text;
using YcActors.Formats.Profiles;

namespace YcActors.Formats.Tests.Profiles;

public sealed class WeekProfileFileTests
{
    [Theory]
    [InlineData("hour_of_week,share", "{0},0.25")]
    [InlineData("Hour of week;Share", "{0};0,25")]
    [InlineData("share\thour_of_week", "25 %\t{0}")]
    public void A_profile_is_read_as_a_spreadsheet_saves_it(string header, string line) =>
        Assert.Equal(Enumerable.Repeat(0.25, 168), Parse(header, line, 168));

    [Theory]
    [InlineData("hour,trucks", "{0},1", 168, "Write hour_of_week,share")]
    [InlineData("hour_of_week,share", "{0},1", 24, "144 of the week's 168 hours are missing, and the first is hour 24")]
    [InlineData("hour_of_week,share", "{0},1", 169, "line 170")]
    [InlineData("hour_of_week,share", "7,1", 2, "Hour 7 is listed twice")]
    [InlineData("hour_of_week,share", "{0},-1", 168, "line 2")]
    [InlineData("hour_of_week,share", "{0},0,5", 168, "put the share in quotes")]
    [InlineData("hour_of_week,share", "{0},0", 168, "Every share is 0")]
    public void A_fault_is_named(string header, string line, int hours, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Parse(header, line, hours)).Message);

    private static double[] Parse(string header, string line, int hours)
    {
        var lines = Enumerable.Range(0, hours).Select(hour => line.Replace("{0}", $"{hour}"));
        return [.. WeekProfileFile.Parse(Encoding.UTF8.GetBytes(string.Join('\n', lines.Prepend(header))), "week.csv", new ReadingOptions())];
    }
}
