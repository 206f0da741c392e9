using System.Text;
using System.Text.Json;
using YcActors.Formats.Inventories;
using YcActors.Formats.MoveLogs.Reading;
using YcActors.Formats.Tests.JobLists;
using YcActors.Formats.Text;

namespace YcActors.Formats.Tests.Tables;

/// <summary>What one kind of file may hold, all may, and it means the same in each.</summary>
public sealed class EveryKindTests
{
    private static readonly string[] Numbers = ["ABCU1000011", "ABCU1000022"];

    private static readonly string[][] Files =
    [
        ["id,arrival,slot,Unit Nbr", "J1,0,1,ABCU 100001-1", "J2,5,2,abcu1000022"],
        ["Unit Nbr,slot,stack,tier", "ABCU 100001-1,1,1,1", "abcu1000022,2,1,1"],
        [
            "Time Completed,From Position,To Position,Put CHE Name,Unit Nbr",
            "26-May-26 1759,T-A,Y-P-1A01A.1,RTG1,ABCU 100001-1", "26-May-26 1802,T-B,Y-P-1A03A.1,RTG1,abcu1000022",
        ],
    ];

    /// <param name="layout">With {0} for the header, and {1} and {2} for the rows.</param>
    [Theory]
    [InlineData("{0}\n{1}\n{2}", 0)]
    [InlineData("Yard report\nBlock A1, night shift\n\n{0}\n{1}\n{2}", 0)]
    [InlineData("{0}\n-,-,[no],(text)\n{1}\n{2}", 0)]
    [InlineData("{0}\n{1}\n{2}\nTotal,5,3,2", 1)]
    [InlineData("{0}\n{1}\n{2}\nTOTAL:,2\n\nPrinted by,operator\n(2 rows)\n-----", 4)]
    [InlineData("{0}\n{1}\nA1 Total,1\n{2}\nSubtotal,,1\nGrand Total,5,3,2\nEnd of report", 4)]
    [InlineData("{0}\n{1}\nPage 1 of 2\nYard report\n{0}\n-,-,[no]\n{2}\nPage 2 of 2", 3)]
    public void Whatever_stands_round_the_rows_is_left_out_and_counted(string layout, int asides)
    {
        foreach (var (kind, lines) in Files.Index())
        {
            var warnings = new List<string>();

            Assert.Equal(Numbers, Read(kind, string.Format(null, layout, lines), warnings));
            Assert.Equal(asides == 0 ? [] : [$"{asides})."], warnings.Select(warning => warning.Split(' ')[^1]));
        }
    }

    [Fact]
    public void A_second_header_may_have_its_columns_in_another_order()
    {
        static string Reversed(string line) => string.Join(',', line.Split(',').Reverse());

        Assert.All(Files, (lines, kind) => Assert.Equal(
            Numbers, Read(kind, string.Join('\n', lines[0], lines[1], Reversed(lines[0]), Reversed(lines[2])), [])));
    }

    [Fact]
    public void Each_may_be_JSON_or_the_XML_of_a_query() => Assert.All(Files, (lines, kind) =>
    {
        var rows = Array.ConvertAll(lines, line => line.Split(','));
        var objects = rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary());
        var xml = rows.Select(row => $"<row><field>{string.Join("</field><field>", row)}</field></row>");

        Assert.Equal(Numbers, Read(kind, JsonSerializer.Serialize(objects), []));
        Assert.Equal(Numbers, Read(kind, $"<data-table>{string.Concat(xml)}</data-table>", []));
    });

    [Theory]
    [InlineData(0, "J3")]
    [InlineData(0, "Night job,08:00")]
    [InlineData(0, "Total-1,0")]
    [InlineData(1, "ABCU 100003-3")]
    [InlineData(1, "ABCU 1000033 Total Oil,3")]
    [InlineData(1, ",3,1,1")]
    public void A_damaged_row_is_not_taken_for_a_footer(int kind, string row) => Assert.Contains(
        "line 4",
        Assert.Throws<BadInputException>(() => Read(kind, string.Join('\n', [.. Files[kind], row]), [])).Message);

    [Fact]
    public void A_whole_job_among_others_may_be_named_like_a_total() =>
        Assert.Equal(["A", "Sum", "B"], Lists.Read("id,eta,bay\nA,0,1\nSum,0,1\nB,0,1").Select(job => job.Id));

    [Theory]
    [InlineData(20, "20", "20.0", "20'", "22G1", "2210", "20GP", "20DV", "NOM20", "25R1", "DC20", "20'8\"6")]
    [InlineData(40, "40", "40'", "40’", "40ft", "40 FT", "40-foot", "40HC", "40' HC", "NOM40", "４０")]
    [InlineData(40, "45G1", "45r1", "42G1", "45GP", "45RT", "4510", "4EG1", "45G0")]
    [InlineData(45, "45", "45'", "45ft", "45HC", "45HQ", "NOM45", "L5G1", "LEG1", "l5r1", "9500")]
    public void A_size_has_one_meaning(int feet, params string[] spellings) => Assert.All(spellings, size =>
    {
        foreach (var name in new[] { "size", "Type ISO", "Size (ft)" })
        {
            var list = Encoding.UTF8.GetBytes($"container\tstack\ttier\t{name}\nX\t1\t1\t{size}");
            Assert.Equal(feet, InventoryFile.Parse(list, "list", new() { Warn = Assert.Fail })[0].Spot.Size);
            Assert.Equal(feet > 20, Moves($"{Files[2][0]},{name}\n{Files[2][1]},{size}", [])[0].IsLong);
        }
    });

    [Theory]
    [InlineData("2")]
    [InlineData("400")]
    [InlineData("40.5")]
    [InlineData("12192")]
    [InlineData("DRY")]
    [InlineData("20/40")]
    public void What_is_no_size_is_not_taken_for_one(string text) => Assert.Null(BoxSizes.FeetIn(text));

    [Fact]
    public void A_history_may_have_its_dates_in_a_column_of_their_own_as_a_job_list_may()
    {
        var move = Moves("Date,Time Completed,Time of Fetch,From,To,Put CHE\n2026-05-27,00:03,23:58,T-A,Y-1,R", [])[0];

        Assert.Equal((new(2026, 5, 26, 23, 58, 0), new(2026, 5, 27, 0, 3, 0)), (move.Fetched, move.Completed));
    }

    private static List<Move> Moves(string text, List<string> warnings)
    {
        var findings = new Findings();
        var reader = new MoveLogReader(findings);
        reader.Read(Encoding.UTF8.GetBytes(text), "moves");
        warnings.AddRange(findings.Assumed.Where(note => !note.Contains("Fetch CHE")));
        return reader.Moves;
    }

    private static IEnumerable<string?> Read(int kind, string text, List<string> warnings) => kind switch
    {
        0 => Lists.Read(text, new() { Warn = warnings.Add }).Select(job => job.Container),
        1 => InventoryFile.Parse(Encoding.UTF8.GetBytes(text), "list", new() { Warn = warnings.Add })
            .Select(box => box.Id),
        _ => Moves(text, warnings).Select(move => move.Container),
    };
}
