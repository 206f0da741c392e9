using System.Text;
using YcActors.Formats.Inventories;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Formats.Tests.Inventories;

public sealed class BoxCargoTests
{
    private static readonly Terminal Port = new([new Row("3", [new("3A", 20)])], [])
    {
        Positions = PositionPattern.Of(PositionPattern.Example, BayNumbering.OddEven).State,
    };

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData("isoType,reefer,imdg,outOfGauge", "22G1,false,,false", null)]
    [InlineData("reefer,imdg,outOfGauge", "TRUE,5.1,yes", "dangerous goods, class 5.1; reefer; out of gauge")]
    [InlineData("Type ISO", "22R1", "reefer")]
    [InlineData("Type ISO,Reqs Power", "22R1,N", null)]
    [InlineData("Type ISO,Reqs Power", "22R1,", "reefer")]
    [InlineData("size", "20RF", "reefer")]
    [InlineData("size", "20HC", null)]
    [InlineData("IMDG Class", "1", "dangerous goods, class 1")]
    [InlineData("IMDG Class", "\"Class 3, 1.4s\"", "dangerous goods, class 3, 1.4S")]
    [InlineData("imdg", "\"5,1\"", "dangerous goods, class 5.1")]
    [InlineData("imdg", "\"3,8\"", "dangerous goods, class 3, 8")]
    [InlineData("imdg", "3.0", "dangerous goods, class 3")]
    [InlineData("Hazardous?,Is OOG", "Y,-", "dangerous goods")]
    public void A_list_says_which_boxes_need_care(string columns, string cells, string? care)
    {
        Assert.Equal(care, Read($"container,position,{columns}\nA,Y-PORT-3A07A.1,{cells}").Cargo?.Care);
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData(""" "reefer":true,"imdg":true,"outOfGauge":true""", "dangerous goods; reefer; out of gauge", 0)]
    [InlineData(""" "isoType":"22R1","reefer":false,"imdg":false,"outOfGauge":null""", null, 0)]
    [InlineData(""" "imdg":["3","8"]""", "dangerous goods", 1)]
    public void A_list_in_json_says_it_with_true_and_false(string fields, string? care, int warnings)
    {
        Assert.Equal(care, Read($$"""[{"container":"A","position":"Y-PORT-3A07A.1",{{fields}}}]""").Cargo?.Care);
        Assert.Equal(warnings, _warnings.Count);
    }

    [Fact]
    public void A_cell_that_is_no_yes_or_no_counts_as_yes_with_a_warning()
    {
        var box = Read("container,position,reefer,imdg\nA,Y-PORT-3A07A.1,-18 C,UN1203");

        Assert.Equal("dangerous goods; reefer", box.Cargo!.Care);
        Assert.Equal(2, _warnings.Count);
    }

    [Theory]
    [InlineData("bay", 25, 13, 20)]
    [InlineData("Yard Bay", 26, 13, 40)]
    [InlineData("slot", 13, 13, 20)]
    public void A_column_of_bays_has_the_terminals_own_numbers(string column, int number, int slot, int feet) =>
        Assert.Equal(new(new("3A", slot), 1, 1, feet), Read($"container,{column},stack,tier\nA,{number},A,1").Spot);

    private Box Read(string list) => Assert.Single(InventoryFile.Parse(
        Encoding.UTF8.GetBytes(list), "list", new() { Terminal = Port, Block = "3A", Warn = _warnings.Add }));
}
