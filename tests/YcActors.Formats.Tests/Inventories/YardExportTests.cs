using System.Text;
using YcActors.Formats.Inventories;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Formats.Tests.Inventories;

/// <summary>A terminal system's list of all its units, read for one block or for all bays.</summary>
public sealed class YardExportTests
{
    private const string Units = """
        Displaying 10 item(s)
        Last Move,Unit Nbr,Type ISO,Category,T-State,Position,Line Op
        26-May-26 1759,ABCU1000011,22G1,Import,Departed,T-AB123-TIP,Total
        26-May-26 1759,ABCU1000011,22G1,Export,Yard,Y-PORT-3A07C.1,Total
        26-May-26 1759,ABCU1000022,22G1,Import,Yard,Y-PORT-3A09C.1,EXA
        26-May-26 1759,ABCU1000033,45G1,Import,Yard,Y-PORT-3A08C.2,EXA
        26-May-26 1759,ABCU1000044,L5G1,Import,Yard,Y-PORT-3a12A.1,EXA
        26-May-26 1759,ABCU1000055,22G1,Import,Yard,Y-PORT-3B01A.1,EXA
        26-May-26 1759,ABCU1000066,MAFI,Import,Inbound,V-SHIP-020482,EXA
        26-May-26 1759,ABCU1000077,22G1,Import,Loaded,R-TRAIN1-4,EXA
        26-May-26 1759,ABCU1000088,22G1,Storage,Yard,Y-PORT-REPAIR,EXA
        26-May-26 1759,ABCU1000099,22G1,Export,Advised,C-OUT,EXA
        """;

    private static readonly Terminal Port = new([new Row("3", [new("3A", 20), new("3B", 20), new("3C", 20)])], [])
    {
        Positions = PositionPattern.Of(PositionPattern.Example, BayNumbering.OddEven).State,
    };

    private readonly List<string> _warnings = [];

    [Fact]
    public void A_block_takes_its_own_boxes_and_counts_the_rest()
    {
        Assert.Equal(
            [(4, 3, 1, 20), (5, 3, 1, 20), (4, 3, 2, 40), (6, 1, 1, 45)],
            Read(Units, "3A").Select(box => box.Spot)
                .Select(at => (at.Place.Slot, at.Stack!.Value, at.Tier!.Value, at.Size)));
        Assert.StartsWith(
            "list, line 3, column 1: Lines passed over: 6. Their containers are on trucks, in block \"3B\", on vessels",
            Assert.Single(_warnings));
    }

    [Theory]
    [InlineData(Units)]
    [InlineData("container,block,slot,stack,tier\nX,3A,1,1,1")]
    [InlineData("container,position\nNo records were found")]
    [InlineData("container,position\nTotal,0")]
    public void A_list_with_no_box_of_the_block_does_not_empty_it(string list) =>
        Assert.Contains("No container here is in block '3C'", Refusal(list, "3C"));

    [Fact]
    public void The_header_alone_does() => Assert.Empty(Read("container,position\n", "3C"));

    [Theory]
    [InlineData("Y-PORT-3A")]
    [InlineData("Y-PORT-3A7.1")]
    [InlineData("somewhere")]
    public void A_place_that_may_be_in_the_block_is_not_passed_over(string position) => Assert.StartsWith(
        $"list, line 3, column 2 (position): \"{position}\" is not allowed",
        Refusal($"container,position\nX,Y-PORT-3A01A.1\nY,{position}", "3A"));

    [Fact]
    public void With_no_terminal_each_bay_of_the_yard_is_read()
    {
        Assert.Equal(
            ["3A/7", "3A/9", "3A/8", "3a/12", "3B/1"],
            Read(Units, null).Select(box => $"{box.Spot.Place.Block}/{box.Spot.Place.Slot}"));
        Assert.Contains("Lines passed over: 5.", _warnings[0]);
        Assert.Contains("\"ABCU1000033\" stands on two other bays", _warnings[1]);
    }

    [Theory]
    [InlineData("Block,Bay", "3a,07", 4)]
    [InlineData("Yard Block,Yard Slot", "North,3A07C1", 4)]
    [InlineData("block,slot", "3A,7", 7)]
    public void A_bay_beside_its_position_is_not_taken_for_a_slot(string names, string values, int slot)
    {
        Assert.Equal(new("3A", slot), Read($"unit,position,{names}\nX,Y-PORT-3A07C.1,{values}", "3A")[0].Spot.Place);
        Assert.Equal(slot == 4 ? 0 : 1, _warnings.Count);
    }

    [Theory]
    [InlineData("Type ISO", "MAFI", 20, "\"MAFI\" is not 20, 40 or 45 feet")]
    [InlineData("Type ISO", "32G1", 20, "\"32G1\" is not 20, 40 or 45 feet")]
    [InlineData("size,ISO", "20,45G1", 20, "\"45G1\" is 40 feet, not 20")]
    public void A_length_is_not_guessed_in_silence(string names, string values, int feet, string warning)
    {
        Assert.Equal(feet, Read($"unit,position,{names}\nX,Y-PORT-3A07C.1,{values}", "3A")[0].Spot.Size);
        Assert.Contains(warning, Assert.Single(_warnings));
    }

    [Fact]
    public void One_number_in_two_spellings_is_one_box_twice() => Assert.Contains(
        "\"ABCU1000011\" is on line 2 too",
        Refusal("unit,position\nABCU 100001-1,Y-PORT-3A01A.1\nabcu1000011,Y-PORT-3A03A.1", "3A"));

    private string Refusal(string list, string block) =>
        Assert.Throws<BadInputException>(() => Read(list, block)).Message;

    private Box[] Read(string list, string? block) => [.. InventoryFile.Parse(
        Encoding.UTF8.GetBytes(list),
        "list",
        new() { Terminal = block is null ? null : Port, Block = block, Warn = _warnings.Add })];
}
