using System.Text;
using YcActors.Formats.Inventories;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Formats.Tests.Inventories;

public sealed class InventoryFileTests
{
    private static readonly InventoryOptions InBlock = new()
    {
        Terminal = new([new Row("A", [new Block("A1", 4)])], []) { UsualBay = new(3, 3) },
        Block = "A1",
    };

    [Theory]
    [InlineData("container,slot,stack,tier,size,leaves\nX,2,3,1,40,2026-03-14T08:30:00Z")]
    [InlineData("Stock\n\nContainer ID;Block;Bay;Stack;Tier;Size;Leaves\r\nX;A1;2;c;1;40;14.03.2026 08:30\r\n")]
    [InlineData(
        """[{"containerId":"X","slot":2,"stack":"C","tier":1,"size":40,"leaves":"2026-03-14T09:30:00+01:00"}]""")]
    [InlineData("""{"containers":[{"id":"X","slot":2,"stack":3,"tier":1,"size":40,"leaves":"2026-03-14 08:30"}]}""")]
    public void A_list_is_read_however_it_is_saved(string list) => Assert.Equal(
        new Box("X", new(new("A1", 2), 3, 1, 40), default) { Leaves = new(new(2026, 3, 14, 8, 30, 0, TimeSpan.Zero)) },
        Assert.Single(Read(list)));

    [Fact]
    public void A_long_box_may_stand_on_two_short_ones() =>
        Assert.Equal(3, Read("container,slot,stack,tier,size\nX,1,1,1,20\nY,2,1,1,20\nZ,1,1,2,45").Length);

    [Theory]
    [InlineData("X,1,1,2,20,", "floats")]
    [InlineData("X,1,1,1,20,\nY,1,1,2,40,", "four corners")]
    [InlineData("X,1,1,1,40,\nY,1,1,2,20,", "four corners")]
    [InlineData("X,1,1,1,40,\nY,2,1,1,20,", "same place")]
    [InlineData("X,4,1,1,40,", "overhang the end")]
    [InlineData("X,1,1,4,20,", "has tiers 1 to 3")]
    [InlineData("X,1,1,1,30,", "20, 40 or 45")]
    [InlineData("X,1,1,1,20,\nX,2,1,1,20,", "is on line 2 too")]
    [InlineData("X,1,1,1,20,soon", "line 2, column 6 (leaves)")]
    [InlineData("X,1,1,1,20,03/04/2026", "the day or the month first")]
    public void What_cannot_be_true_is_refused_with_the_cause(string rows, string cause) => Assert.Contains(
        cause, Assert.Throws<BadInputException>(() => Read($"container,slot,stack,tier,size,leaves\n{rows}")).Message);

    private static Box[] Read(string list) => [.. InventoryFile.Parse(Encoding.UTF8.GetBytes(list), "list", InBlock)];
}
