using YcActors.Formats.Tests.JobLists;

namespace YcActors.Formats.Tests.Tables;

public class WorkbookTests
{
    private static readonly object?[] Header = ["id", "arrival", "slot", "service"];

    [Fact]
    public void The_list_is_found_behind_a_sheet_of_notes_a_title_and_a_margin() => Assert.Equal(
        Lists.Read("id,arrival,slot\n17,1.234,4"),
        Lists.Read(Xlsx.Of([["Notes"]], [["Night shift"], [], [null, "Job", "ETA", "Bay"], [null, 17, 1.234, 4]])).AsEnumerable());

    [Fact]
    public void Dates_and_clock_times_are_read_to_the_second()
    {
        var dated = Xlsx.Of([Header, ["A", new DateTime(2026, 3, 4, 23, 50, 0), 1], ["B", new DateTime(2026, 3, 5, 0, 5, 31), 1]]);
        var clocked = Lists.Read(Xlsx.Of([Header, ["A", new TimeOnly(23, 50), 1, new TimeOnly(0, 1, 30)], ["B", new TimeOnly(0, 5, 31), 1]]));

        Assert.Equal([0, 931], Lists.Read(dated).Arrivals());
        Assert.Equal([0, 931], clocked.Arrivals());
        Assert.Equal(TimeSpan.FromSeconds(90), clocked[0].Service);
    }

    [Fact]
    public void A_formulas_error_does_not_pass_for_an_empty_cell() => Assert.StartsWith(
        "jobs, line 2, column 4 (service): \"#DIV/0!\" is not allowed",
        Assert.Throws<BadInputException>(() => Lists.Read(Xlsx.Of([Header, ["A", 0, 1, "#DIV/0!"]]))).Message);

    [Fact]
    public void A_second_list_is_not_passed_over_in_silence()
    {
        var warnings = new List<string>();

        var jobs = Lists.Read(Xlsx.Of([Header, ["A", 0, 1]], [Header, ["B", 0, 1]]), new() { Warn = warnings.Add });

        Assert.Equal("A", Assert.Single(jobs).Id);
        Assert.Contains("\"Sheet2\" is not", Assert.Single(warnings));
    }
}
