using YcActors.Formats.JobLists;
using YcActors.Formats.Terminals;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using static YcActors.Formats.Tests.JobLists.Lists;

namespace YcActors.Formats.Tests.JobLists;

public class JobListPositionTests
{
    private static readonly Terminal Port = TerminalFile.Parse(
        """
        {
          "positions": {"pattern": "Y-PORT-{block}{bay:2}{stack}.{tier}", "bays": "odd-even"},
          "gantryStartSeconds": 20, "serviceSeconds": 100, "pickSeconds": 90,
          "rows": [{"blocks": [{"id": "3A", "slots": 20, "stacks": 7, "tiers": 5}]}],
          "cranes": [{"id": "RTG1", "block": "3A"}]
        }
        """,
        "terminal.json");

    private static readonly JobListOptions InPort = new() { Terminal = Port };

    [Fact]
    public void The_terminal_file_gives_lift_times_by_kind_a_gantry_start_and_bay_sizes()
    {
        LiftKind?[] kinds = [LiftKind.Pick, LiftKind.Drop, LiftKind.Shift, null];

        Assert.Equal([90, 100, 60, 100], kinds.Select(kind => Port.ServiceOf(kind).TotalSeconds));
        Assert.Equal(26, Port.Rows[0].Gantry.Between(1, 3).TotalSeconds);
        Assert.Equal(new BaySize(7, 5), Port.Rows[0].BaySizes["3A"]);
        Assert.Equal(new Block("3A", 20), Port.Rows[0].Blocks[0]); // So a stored row sees no change.
    }

    [Fact]
    public void An_imported_list_is_read_whole()
    {
        var job = Read(
            """
            id,arrival,position,kind,container,vehicle,recordedCrane,recordedFinish,arrivalBasis
            J1,2026-05-26 23:59:00,Y-PORT-3A08C.2,Drop,ABCU1234560,TT7,RTG1,2026-05-27 00:03:00,quay
            """,
            InPort)[0];

        Assert.Equal(
            new ListedJob("J1", "3A", 4, TimeSpan.Zero)
            {
                Zero = new(2026, 5, 26, 23, 59, 0, TimeSpan.Zero),
                Kind = LiftKind.Drop,
                Bay = 8,
                Stack = 3,
                Tier = 2,
                Container = "ABCU1234560",
                Vehicle = "TT7",
                RecordedCrane = "RTG1",
                RecordedFinish = TimeSpan.FromMinutes(4),
                ArrivalBasis = ArrivalBasis.Quay,
            },
            job);
        Assert.Equal("Y-PORT-3A08C.2", job.PlaceIn(Port));
    }

    [Theory]
    [InlineData("block,position", "3A,4", "3A07")]
    [InlineData("block,slot,stack,tier", "3A,4,c,2", "Y-PORT-3A07C.2")]
    [InlineData("block,slot,position", "3A,4,Y-PORT-3A08C.2", "Y-PORT-3A08C.2")]
    [InlineData("block,slot,position", ",,Y-PORT-3a08C.2", "Y-PORT-3A08C.2")]
    [InlineData("block,slot,position", "3A,4,Y-PORT-3A31C.2", "3A07")]
    [InlineData("block,bay,position", "3A,07,Y-PORT-3A07C.2", "Y-PORT-3A07C.2")]
    [InlineData("block,slot,position", "3A,4,doors aft", "3A07")]
    [InlineData("block,bay", "3A,25", "3A25")]
    [InlineData("block,Bay No,stack,tier", "3A,26,C,2", "Y-PORT-3A26C.2")]
    [InlineData("block,bay,position", "3A,25,doors aft", "3A25")]
    [InlineData("position", "3A25", "3A25")]
    public void A_place_may_be_given_either_way_and_block_and_slot_decide(string names, string values, string shown) =>
        Assert.Equal(shown, Read($"id,arrival,{names}\nJ1,0,{values}", InPort)[0].PlaceIn(Port));

    [Fact]
    public void A_column_of_bays_has_the_terminals_own_numbers()
    {
        var jobs = Read("id,arrival,block,bay\nJ1,0,3A,25\nJ2,0,3A,26", InPort);

        Assert.Equal([13, 13], jobs.Select(job => job.Slot));
        Assert.EndsWith(
            "(bay): Bay 41 is outside block 3A, whose bays run from 1 to 39.",
            Assert.Single(FaultsOf("id,arrival,block,bay\nJ1,0,3A,41", InPort)));
    }

    [Theory]
    [InlineData("Y-PORT-3B07C.1", "no block \"3B\"")]
    [InlineData("Y-PORT-3A41C.1", "bays run from 1 to 39")]
    [InlineData("Y-PORT-3A00C.1", "bays run from 1 to 39")]
    [InlineData("V-SHIP-010282", "Y-PORT-{block}")]
    public void A_position_that_the_terminal_lacks_is_a_fault(string position, string cause) =>
        Assert.Contains(cause, Assert.Single(FaultsOf($"id,arrival,position\nJ1,0,{position}", InPort)));

    [Theory]
    [InlineData("kind", "reefer")]
    [InlineData("kind", "1")]
    [InlineData("tier", "gold")]
    [InlineData("stack", "north side")]
    [InlineData("recordedFinish", "yes")]
    [InlineData("arrivalBasis", "booking")]
    [InlineData("kind,kind", "-,-")]
    public void A_column_with_a_meaning_of_its_own_gets_one_warning_and_changes_nothing(string name, string value)
    {
        var list = $"id,arrival,slot,{name}\nJ1,0,1,{value}\nJ2,5,2,{value}";

        Assert.Equal<ListedJob>(Read("id,arrival,slot\nJ1,0,1\nJ2,5,2"), Read(list));
        Assert.Single(WarningsOf(list));
    }
}
