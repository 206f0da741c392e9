using System.Text;
using YcActors.Formats.Inventories;
using YcActors.Formats.Tests.JobLists;
using YcActors.Formats.Tests.MoveLogs;
using YcActors.Formats.Times;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.Times;

/// <summary>A time that one kind of file may hold means the same in the others.</summary>
public sealed class OneReaderTests
{
    private static readonly DateTime Midnight = new(2026, 5, 27), Evening = new(2026, 5, 27, 17, 59, 0);

    [Theory]
    [InlineData("2026-05-27 17:59", null)]
    [InlineData("2026-05-27 1759", null)]
    [InlineData("202605271759", null)]
    [InlineData("20260527175900", null)]
    [InlineData("20260527T1759", null)]
    [InlineData("20260527 17:59", null)]
    [InlineData("27 May 2026 1759:00", null)]
    [InlineData("5/27/2026 5:59 PM", null)]
    [InlineData("46169.7493055556", null)]
    [InlineData("1779904740000", null)]
    [InlineData("26-May-27 1759", "ymd")]
    [InlineData("26-05-27 17:59", "ymd")]
    [InlineData("27-May-26 1759", "dmy")]
    public void Job_lists_inventories_and_histories_read_a_time_alike(string time, string? flag)
    {
        var order = DateOrders.Names.FirstOrDefault(name => name.Item1 == flag).Item2;
        var now = WrittenTime.Parse("2026-05-27 00:00");

        var job = Lists.Read(Lists.Arriving(time), new() { Now = now, DateOrder = order })[0];
        var history = Imports.Of(
            Imports.Usual with { DateOrder = order }, Imports.Log($"{time},,,,RTG1,T-A,Y-P-1A01A.1,"));

        Assert.Equal(Evening, Midnight + job.Arrival);
        Assert.Equal(Evening, history.Lifts[0].Finish);
        Assert.Equal([At(Evening)], Leaves(order, time));
    }

    [Fact]
    public void A_list_does_not_guess_whether_a_stamp_has_its_year_first()
    {
        var fault = Assert.Single(Lists.FaultsOf(Lists.Arriving("26-May-27 2350|26-May-28 0010")));

        Assert.Contains("the day or the year may come first", fault);
        Assert.Contains(
            "the day or the year first",
            Assert.Throws<BadInputException>(() => Leaves(null, "26-May-27 2350")).Message);
    }

    [Fact]
    public void A_whole_number_is_a_rank_unless_it_stands_among_a_spreadsheets_dates()
    {
        Assert.Equal([new(Rank: 46_169), new(Rank: 20_260_527)], Leaves(null, "46169", "20260527"));
        Assert.Equal([At(Midnight), At(Evening), new(Rank: 3)], Leaves(null, "46169", "46169.7493055556", "3"));
    }

    [Theory]
    [InlineData("27 May 2026")]
    [InlineData("Wednesday May 27 2026")]
    [InlineData("27. 5. 2026")]
    public void A_year_is_not_taken_for_a_clock(string date) => Assert.Equal([At(Midnight)], Leaves(null, date));

    private static Leaving At(DateTime time) => new(new DateTimeOffset(time, TimeSpan.Zero));

    private static Leaving[] Leaves(DateOrder? order, params string[] cells)
    {
        var rows = cells.Select((cell, at) => $"X{at},{at + 1},1,1,{cell}").Prepend("container,slot,stack,tier,leaves");
        var options = new InventoryOptions
        {
            Terminal = new([new Row("A", [new Block("A1", 4)])], []) { UsualBay = new(3, 3) },
            Block = "A1",
            DateOrder = order,
        };
        var boxes = InventoryFile.Parse(Encoding.UTF8.GetBytes(string.Join('\n', rows)), "list", options);
        return [.. boxes.Select(box => box.Leaves!)];
    }
}
