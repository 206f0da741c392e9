using System.Text;
using YcActors.Formats.Tables;

namespace YcActors.Formats.Tests.Tables;

public class TravelTimesFileTests
{
    [Theory]
    [InlineData("0,3.5\n4,0\n")]
    [InlineData("0;3,5;\r\n\r\n4;0;\r\n")]
    [InlineData("\uFEFFGantry times\n0\t3,5\n4\t0")]
    [InlineData("sep=,\n 0 , \"3,5\"\n4,0")]
    public void Rows_are_from_and_columns_are_to(string text) => Assert.Equal([[0, 3.5], [4, 0]], Read(Encoding.UTF8.GetBytes(text)));

    [Fact]
    public void A_workbook_may_have_a_margin() => Assert.Equal([[0, 3.5], [4, 0]], Read(Xlsx.Of([[], [null, 0, 3.5], [null, 4, 0]])));

    [Theory]
    [InlineData("1,2\n0,3\n4,0", "The table has 3 rows, but this row has 2 values")]
    [InlineData("0,3\n4", "line 2, column 1: The table has 2 rows")]
    [InlineData("0,-3\n4,0", "line 1, column 2 (travel time): \"-3\" is not allowed")]
    [InlineData("0,3\n,0", "line 2, column 1 (travel time): The value is missing")]
    [InlineData("from,to", "no travel times")]
    public void A_fault_names_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Single(Assert.Throws<BadInputException>(() => Read(Encoding.UTF8.GetBytes(text))).Message.Split('\n')));

    private static double[][] Read(byte[] bytes) =>
        [.. TravelTimesFile.Parse(bytes, "times", new()).Select(row => row.Select(time => time.TotalSeconds).ToArray())];
}
