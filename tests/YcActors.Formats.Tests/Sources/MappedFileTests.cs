using System.Text;
using YcActors.Formats.Sources;
using YcActors.Formats.Tests.Tables;
using YcActors.Yard.Jobs;

namespace YcActors.Formats.Tests.Sources;

public class MappedFileTests
{
    private const string Announce = """
        {"type": "yard.job.announced",
         "data": {"jobId": "WI", "block": "Block", "slot": "Slot", "weight": "Weight", "vehicleId": "\"Truck No\""}}
        """;

    private const string Header = "WI,Block,Slot,Weight,Truck No\n";
    private const string Right = "007 at 3, 1.5, Ö1; 8 at 12, 2, ";

    [Theory]
    [InlineData(Header + "007,A1,3,1.5,Ö1\n8,A1,12,2,\n")]
    [InlineData("\uFEFFWork list\r\n\r\nwi;BLOCK;Slot;Weight;Truck_No\r\n007;A1;03;1,5;Ö1\r\n8;A1;12;2;-\r\nTotal;2")]
    [InlineData("Note\tTruck No\tWeight\tSlot\tBlock\tWI\nx\tÖ1\t1.5\t3.0\tA1\t007\n\t\t2\t12\tA1\t8\n")]
    [InlineData(Header + "007,A1,3,1.5,Ö1\n" + Header + "8,A1,12,2,\nPrinted by the night shift\n")]
    [InlineData("""
        [{"WI": "007", "Block": "A1", "Slot": 3, "Weight": 1.5, "Truck No": "Ö1"}, // One more
         {"WI": 8, "Block": "A1", "Slot": "12", "Weight": 2},]
        """)]
    public void A_list_is_read_as_people_save_it(string text)
    {
        Assert.Equal(Right, Jobs(Mapped.File(Announce, text)));
        Assert.Equal(Right, Jobs(Mapped.File(Announce, Encoding.Unicode.GetBytes(text))));
    }

    [Fact]
    public void A_workbook_is_read_from_the_sheet_that_has_the_columns()
    {
        var workbook = Xlsx.Of(
            [["About"]],
            [["Work list"], ["WI", "Block", "Slot", "Weight", "Truck No"], ["007", "A1", 3, 1.5, "Ö1"],
                [8, "A1", 12, 2]]);

        var file = Mapped.File(Announce, workbook, "list.xlsx");

        Assert.Equal(Right, Jobs(file));
        Assert.Equal([3, 4], file.Events().Select(made => made.Line));
    }

    [Fact]
    public void A_missing_column_is_named_and_the_file_is_refused_only_without_its_key()
    {
        var lacking = Mapped.File(Announce, "WI,Block,Slot,Weight,Truk No\n1,A1,3,1,T\n");
        var refusal = Assert.Throws<BadInputException>(() => Mapped.File(Announce, "Id,Block,Slot\n1,A1,3\n"));

        Assert.Contains("lacks \"Truck No\" (it has \"Truk No\")", Assert.Single(lacking.Warnings));
        Assert.Contains("It lacks \"WI\"", refusal.Message);
    }

    [Fact]
    public void Lines_keep_their_ids_as_their_file_grows_but_not_in_another_file()
    {
        const string first = "1,A1,3,1,T\n", second = "2,A1,3,1,T\n";

        var keys = Mapped.File(Announce, Header + first + second).Keys;

        Assert.Equal(keys[..1], Mapped.File(Announce, Header + first).Keys);
        Assert.Empty(keys.Intersect(Mapped.File(Announce, Header + second + first).Keys));
    }

    [Fact]
    public void A_whole_list_keeps_the_job_of_a_line_that_it_cannot_map()
    {
        var mapping = Announce.Replace("\"data\"", "\"when\": \"starts_with(Block, 'A')\", \"data\"");

        var file = Mapped.File(mapping, Header + "1,A1,x,1,T\n2,,3,1,T\n3,B1,3,1,T\n4,A1,3,1,T\n");

        Assert.Equal(["1", "2", "4"], WholeList.Of([.. file.Events()], default).Jobs.Order());
    }

    [Fact]
    public void After_half_a_list_only_what_both_lists_say_counts_as_told()
    {
        List<MappedEvent> Lines(string lines) => [.. Mapped.File(Announce, Header + lines).Events()];
        var (old, cutShort) = (Lines("1,A1,1,1,T\n2,A1,2,1,T\n"), Lines("1,A1,1,1,T\n2,A1,9,1,T\n3,A1,3,1,T\n"));

        var sure = WholeList.Of(old, default).OnTheWayTo(WholeList.Of(cutShort, default));

        Assert.Equal([true, false], old.Select(sure.Has));
        Assert.Equal(["1", "2", "3"], sure.Jobs.Order());
    }

    private static string Jobs(MappedFile file) => string.Join("; ", file.Events()
        .Select(made => made.Event.Command as AnnounceJob ?? throw new InvalidDataException($"{made.Event.Refusal}"))
        .Select(job => FormattableString.Invariant($"{job.JobId} at {job.Place.Slot}, {job.Weight}, {job.VehicleId}")));
}
