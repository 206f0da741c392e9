using System.Text;
using System.Xml.Linq;
using YcActors.Formats.MoveLogs;
using YcActors.Formats.Tests.Tables;

namespace YcActors.Formats.Tests.MoveLogs;

/// <summary>However a terminal saves the same moves, they give the same yard and the same jobs.</summary>
public class SavedFormsTests
{
    // From 06:00 to past 02:00, so that the date changes.
    private static readonly List<LoggedMove> Moves =
        new SimulatedShift { Cranes = 2, Rows = 2, Hours = 20, VehiclesPerCraneHour = 3 }.Moves();

    private static readonly List<string[]> Table = [.. MoveExport.Table(Moves)];
    private static readonly ImportedYard Plain = Imports.Of(MoveExport.Csv(Table));

    [Fact]
    public void A_workbook_with_a_title() => AssertSame(Imports.Of(MoveExport.Workbook(Moves)));

    [Fact]
    public void Upper_case_columns_in_another_order_among_others_with_translated_kinds_in_a_windows_code_page()
    {
        var lines = Table.Select((row, at) => at == 0
            ? $"FETCH CHE LOGIN NAME;{string.Join(';', row.Reverse()).ToUpperInvariant().Replace(' ', '_')};STS YARD"
            : $"José;{string.Join(';', row[1..].Reverse())};Déchargement;1,5");
        var text = string.Join("\r\n", lines.Prepend("Mouvements, équipe de jour"));

        AssertSame(Imports.Of(CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(text)));
    }

    [Fact]
    public void Tabs_in_UTF_16_with_the_oldest_move_first_and_a_total()
    {
        string[][] rows = [Table[0], .. Table.Skip(1).Reverse(), ["Total", $"{Moves.Count}"]];

        var yard = Imports.Of(Encoding.Convert(Encoding.UTF8, Encoding.Unicode, MoveExport.Csv(rows, '\t')));

        AssertSame(yard);
        Assert.Contains(yard.Findings.Assumed, note => note.Contains("lines that are no moves: 1"));
    }

    [Theory]
    [InlineData("dd-MMM-yy HHmm")]
    [InlineData("yy-MM-dd HHmm")]
    [InlineData("yy-MMM-dd HHmm:00")]
    [InlineData("yy-MM-dd HHmm00")]
    [InlineData("yy-MM-dd HH:mm:00")]
    [InlineData("dd.MM.yyyy HH:mm")]
    [InlineData("M/d/yy h:mm tt")]
    [InlineData("yyyy-MM-ddTHH:mm:00-05:00")]
    [InlineData("yyyyMMddHHmm")]
    public void Stamps_in_other_spellings(string stamp) =>
        AssertSame(Imports.Of(MoveExport.Csv(MoveExport.Table(Moves, stamp))));

    [Fact]
    public void Stamps_that_a_spreadsheet_made_into_its_own_dates()
    {
        var rows = MoveExport.Table(Moves, "yyyy-MM-dd HH:mm").Select(row => Array.ConvertAll(row, text =>
            text.StartsWith("2026-", StringComparison.Ordinal) ? DateTime.Parse(text, null) : (object?)text));

        AssertSame(Imports.Of(Xlsx.Of([["Notes"]], rows)));
    }

    [Theory]
    [InlineData("utf-8", SaveOptions.None)]
    [InlineData("utf-16", SaveOptions.DisableFormatting)]
    public void The_XML_of_the_query_service(string encoding, SaveOptions layout)
    {
        var rows = Table.Skip(1).Select(row =>
            new XElement("row", row.Select(text => new XElement("field", text == "" ? null : text))));
        var columns = new XElement("columns", Table[0].Select(name => new XElement("column", name)));
        var answer = new XElement("query-response", new XElement("data-table", columns, new XElement("rows", rows)));

        AssertSame(Imports.Of(Encoding.GetEncoding(encoding).GetBytes(answer.ToString(layout))));
    }

    [Theory]
    [InlineData("<?xml version='1.0'?><moves><move from='A'/></moves>", "This is XML or HTML, but not")]
    [InlineData("<html><table><tr><td>Time Completed<br></table>", "Save the table as CSV or xlsx")]
    [InlineData("<query-response><data-table><columns><column>Time Comp", "damaged or cut short")]
    [InlineData("<!DOCTYPE a [<!ENTITY e 'x'>]><data-table><columns><column>&e;</column>", "undeclared entity")]
    public void Other_XML_is_refused_as_XML(string text, string message) =>
        Assert.Contains(message, Imports.Refusal(Encoding.UTF8.GetBytes(text)));

    [Fact]
    public void A_title_in_angle_brackets_is_no_XML() =>
        AssertSame(Imports.Of(MoveExport.Csv([["<Moves>"], .. Table])));

    [Fact]
    public void Files_that_overlap_and_differ_in_form()
    {
        var (early, late) = (Moves.FindAll(move => move.Completed.Hour is >= 6 and < 16), Moves.FindAll(IsLate));

        var yard = Imports.Of(MoveExport.Workbook(late), MoveExport.Csv(MoveExport.Table(early, "dd/MM/yy HH:mm")));

        AssertSame(yard);
        Assert.Equal(early.Count + late.Count, yard.Moves);
        Assert.Equal(
            early.Count(IsLate), yard.Findings.LeftOut.Single(each => each.Reason.Contains("duplicate")).Moves);

        static bool IsLate(LoggedMove move) => move.Completed >= SimulatedShift.Begin.AddHours(8);
    }

    [Fact]
    public void An_overlap_is_found_where_one_file_has_seconds_and_no_containers()
    {
        var bare = MoveExport.Table(Moves, "yyyy-MM-dd HH:mm:ss").Select(row => row[..12]);

        AssertSame(Imports.Of(MoveExport.Csv(Table), MoveExport.Csv(bare)));
    }

    [Fact]
    public void Two_exports_pasted_into_one_file() =>
        AssertSame(Imports.Of(MoveExport.Csv([.. Table[..50], Table[0], .. Table[40..]])));

    [Theory]
    [InlineData("24-10-02 0000", "2024-10-02")]
    [InlineData("26-May-27 0000", "2026-05-27")]
    [InlineData("27-May-26 0000", "2026-05-27")]
    [InlineData("03/04/2026 00:00", "2026-04-03")]
    public void A_lone_date_with_two_readings_is_taken_as_recent_and_names_the_flag(string stamp, string date)
    {
        var yard = Imports.Of(Imports.Log($"{stamp},,,,RTG1,T-A,Y-P-1A01A.1,"));

        Assert.Contains($"RTG1,{date} 00:00:00", yard.JobsText);
        Assert.Contains(yard.Findings.Assumed, note => note.Contains("--date-order"));
    }

    [Fact]
    public void The_flag_settles_the_order_of_a_date()
    {
        var options = Imports.Usual with { DateOrder = DateOrder.MonthFirst };

        var yard = Imports.Of(options, Imports.Log("03/04/2026 08:00,,,,RTG1,T-A,Y-P-1A01A.1,"));

        Assert.Equal(new DateTime(2026, 3, 4, 8, 0, 0), yard.Lifts[0].Finish);
    }

    private static void AssertSame(ImportedYard yard)
    {
        Assert.Equal(Plain.JobsText, yard.JobsText);
        Assert.Equal(Plain.TerminalText, yard.TerminalText);
    }
}
