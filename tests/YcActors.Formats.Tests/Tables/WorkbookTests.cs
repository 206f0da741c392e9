using YcActors.Formats.JobLists;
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

    [Fact]
    public void A_value_merged_over_two_jobs_holds_for_both()
    {
        var jobs = Lists.Read(Merged("D2:D3").With([Header, ["A", 0, 1, 300], ["B", 0, 2], ["C", 0, 3]]));

        Assert.Equal([300, 300, null], jobs.Select(job => job.Service?.TotalSeconds));
    }

    [Fact]
    public void A_title_a_header_and_a_job_may_each_be_merged_over_two_lines()
    {
        var book = Merged("A1:D1", "A2:A3", "B2:B3", "C2:C3", "A4:A5", "B4:B5", "C4:C5", "D4:D5").With(
            [["Night shift"], Header, [null, null, null, "min"], ["A", 0, 1, 5], [null, null, null, null, "a note"]]);

        Assert.Equal(Lists.Read("id,arrival,slot,service\nA,0,1,300"), Lists.Read(book).AsEnumerable());
    }

    [Fact]
    public void A_value_merged_over_two_columns_is_not_given_to_one_in_silence() => Assert.Equal(
        "jobs, line 2, column 4 (service): This cell is merged with the one to its left. Unmerge them.",
        Refusal(Merged("C2:D2").With([Header, ["A", 0, 1]])));

    [Theory]
    [InlineData("<f>5*60</f>", "")]
    [InlineData("<f>5*60</f><v/>", "")]
    [InlineData("<f>5*60</f><v>0</v>", "<calcPr fullCalcOnLoad='1'/>")]
    public void A_formula_that_was_never_computed_is_named(string content, string settings) => Assert.StartsWith(
        "jobs, line 2, column 4 (service): The formula \"=5*60\" has no saved value.",
        Refusal(new Xlsx { Settings = settings }.With([Header, ["A", 0, 1, Xlsx.Raw("", content)]])));

    [Theory]
    [InlineData("", "<f>5*60</f><v>300</v>", 300)]
    [InlineData("", "<f>5-5</f><v>0</v>", 0)]
    [InlineData("t='str'", "<f>T(1)</f><v></v>", null)]
    public void A_formula_gives_its_saved_value(string type, string content, int? seconds) => Assert.Equal(
        seconds, Lists.Read(Xlsx.Of([Header, ["A", 0, 1, Xlsx.Raw(type, content)]]))[0].Service?.TotalSeconds);

    [Fact]
    public void An_error_is_no_name_and_harms_nothing_where_it_is_not_read()
    {
        var (jobs, warnings) = Read(Xlsx.Of([[.. Header, "container", "note"], ["A", 0, 1, 9, "#N/A", "#REF!"]]));

        Assert.Null(jobs[0].Container);
        Assert.Contains("(container): \"#N/A\" is not allowed", Assert.Single(warnings));
        Assert.Contains("(id): \"#REF!\" is not allowed", Refusal(Xlsx.Of([Header, ["#REF!", 0, 1]])));
    }

    [Theory]
    [InlineData("hidden='1'", "", "line 3, column 1: This job is hidden or filtered out. All are read.")]
    [InlineData("hidden='true'", "", "line 3, column 1: This job is hidden or filtered out.")]
    [InlineData("ht='0' customHeight='1'", "", "line 3, column 1: This job is hidden or filtered out.")]
    [InlineData("", "<cols><col min='4' max='9' hidden='true'/></cols>", "(service): This column is hidden")]
    public void What_is_hidden_is_read_with_a_warning(string row, string columns, string warning)
    {
        var book = new Xlsx { OddRow = (3, row), Columns = columns };

        var (jobs, warnings) = Read(book.With([[.. Header, "note"], ["A", 0, 1, 30, "x"], ["B", 0, 2, 60]]));

        Assert.Equal([30, 60], jobs.Select(job => job.Service!.Value.TotalSeconds));
        Assert.Contains(warning, Assert.Single(warnings));
    }

    [Fact]
    public void A_job_that_is_struck_out_is_read_with_a_warning() => Assert.Contains(
        "line 2, column 1: This job is struck out.",
        Assert.Single(Read(Xlsx.Of([Header, [Xlsx.Raw("s='4'", "<v>7</v>"), 0, 1]])).Warnings));

    [Fact]
    public void A_hidden_sheet_gives_way_to_one_that_is_shown()
    {
        var book = new Xlsx { HidesFirstSheet = true };

        Assert.Equal("new", Read(book.With([Header, ["old", 0, 1]], [Header, ["new", 0, 1]])).Jobs[0].Id);
        Assert.Contains("is hidden", Assert.Single(Read(book.With([Header, ["old", 0, 1]], [["Notes"]])).Warnings));
    }

    [Theory]
    [InlineData("", 46095.5)]
    [InlineData("<workbookPr date1904='1'/>", 44633.5)]
    [InlineData("<workbookPr date1904='true'/>", 44633.5)]
    public void Dates_count_from_the_workbooks_own_first_day(string settings, double noon)
    {
        var cell = Xlsx.Raw("s='1'", FormattableString.Invariant($"<v>{noon}</v>"));
        var book = new Xlsx { Settings = settings }.With([Header, ["A", "2026-03-14 11:00", 1], ["B", cell, 1]]);

        Assert.Equal([0, 3600], Lists.Read(book).Arrivals());
    }

    [Theory]
    [InlineData("00\\:00", "1050", "1105", 900)]
    [InlineData("0\":\"00", "950", "1005", 900)]
    [InlineData("0 \"min\"", "0", "15", 900)]
    [InlineData("[$-409]h:mm\\ AM/PM;@", "0.5", "0.75", 21_600)]
    [InlineData("[h]:mm", "0.75", "1.25", 43_200)]
    [InlineData("[Red]#,##0 \"boxes\"", "0", "900", 900)]
    public void A_number_means_what_its_format_shows(string format, string first, string second, double apart)
    {
        FormattableString Shown(string number) => Xlsx.Raw("s='3'", $"<v>{number}</v>");
        var book = new Xlsx { Format = format }.With([Header, ["A", Shown(first), 1], ["B", Shown(second), 1]]);

        Assert.Equal([0, apart], Lists.Read(book).Arrivals());
    }

    [Fact]
    public void Shared_text_in_several_styles_is_read_in_the_strict_dialect_too()
    {
        var book = new Xlsx
        {
            Namespace = "http://purl.oclc.org/ooxml/spreadsheetml/main",
            SharedStrings = "<si/><si><r><t>J_x0031_</t></r><r><rPr><b/></rPr><t>7</t></r><rPh><t>jay</t></rPh></si>",
        };

        Assert.Equal("J17", Lists.Read(book.With([Header, [Xlsx.Raw("t='s'", "<v>1</v>"), 0, 1]]))[0].Id);
    }

    private static Xlsx Merged(params string[] ranges) => new()
    {
        Merges = $"<mergeCells>{string.Concat(ranges.Select(range => $"<mergeCell ref='{range}'/>"))}</mergeCells>",
    };

    private static string Refusal(byte[] book) => Assert.Throws<BadInputException>(() => Lists.Read(book)).Message;

    private static (ListedJob[] Jobs, List<string> Warnings) Read(byte[] book)
    {
        var warnings = new List<string>();
        return ([.. Lists.Read(book, new() { Warn = warnings.Add })], warnings);
    }
}
