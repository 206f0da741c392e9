using System.Text;
using YcActors.Formats.Inventories;
using YcActors.Formats.Tests.JobLists;
using YcActors.Formats.Text;

namespace YcActors.Formats.Tests.Tables;

/// <summary>What would fill the memory is refused by name, and what only comes near a limit is read.</summary>
public sealed class FileLimitsTests
{
    private const string Header = "container,stack,tier\n";

    [Theory]
    [Trait("Runs", "long")]
    [InlineData("", ",", "line 1, column 1: A row has more than 16,384 values")]
    [InlineData(Header, "x", "line 2, column 1: A row has more than")]
    [InlineData(Header + "\"", "x\n", "line 2, column 1: A row has more than")]
    [InlineData(Header, "x\n", "more than 200,000 containers")]
    [InlineData(Header, "a note\n", "more than 200,000")]
    [InlineData("", "\n", "The file is empty")]
    [InlineData("[", "{},", "more than 200,000 containers")]
    [InlineData("", "{}\n", "more than 200,000 containers")]
    [InlineData("", "[", "depth of 64")]
    [InlineData("<data-table>", "<a>", "nested too deeply")]
    [InlineData("<data-table><row><field>", "x", "1,000,000 characters")]
    [InlineData("{", "\"a\":1,", "A row has more than 16,384 values")]
    [InlineData("[{\"id\":\"", "x", "over 1,000,000 characters")]
    public void A_flood_of_text_is_refused(string start, string piece, string cause) =>
        Assert.Contains(cause, Refusal(Encoding.UTF8.GetBytes(start + Flood(piece))));

    [Theory]
    [InlineData("", "<a>", "nested too deeply")]
    [InlineData("<a>", "x", "1,000,000 characters")]
    [InlineData("<row>", "<c/>", "16,384 values")]
    public void So_is_a_workbook_that_unpacks_to_one(string start, string piece, string cause) =>
        Assert.Contains(cause, Refusal(new Xlsx { Columns = start + Flood(piece) }.With([["container"]])));

    [Fact]
    public void Merged_cells_may_not_lie_on_each_other_by_the_thousand() => Assert.Contains(
        "overlap", Refusal(new Xlsx { Merges = Flood("<mergeCell ref='A1:XFD9'/>") }.With([["container"]])));

    [Theory]
    [InlineData("id,arrival,slot,note\nA,0,1,…\nB,5,2,…")]
    [InlineData("""[{"note":"…","id":"A","arrival":0,"slot":1},{"id":"B","arrival":5,"slot":2,"note":["…"]}]""")]
    public void A_row_may_be_as_long_as_the_limit(string list) =>
        Assert.Equal([0, 5], Lists.Read(list.Replace("…", new('é', MeteredText.Longest - 30))).Arrivals());

    [Fact]
    public void A_row_may_be_as_wide_as_a_spreadsheet() => Assert.Equal(
        7, Lists.Read($"id,arrival{new string(',', 16_382)}slot\nA,0{new string(',', 16_382)}7")[0].Slot);

    [Fact]
    public void The_first_faults_are_shown_and_the_rest_counted()
    {
        var faults = Lists.FaultsOf("id,arrival,slot\n" + string.Concat(Enumerable.Repeat(",soon,1\n", 2000)));

        Assert.StartsWith("jobs, line 501, column 2", faults[999]);
        Assert.Equal(["There are 3000 more faults."], faults[1000..]);
    }

    [Fact]
    public void Warnings_end_after_a_hundred()
    {
        var rows = Enumerable.Range(0, 500).Select(job => $"J{job},0,1,\"a,\n,\"\n");

        Assert.Equal(
            ["jobs: There are more warnings."], Lists.WarningsOf($"id,eta,bay,x\n{string.Concat(rows)}")[100..]);
    }

    private static string Flood(string piece) => string.Concat(Enumerable.Repeat(piece, 2_000_000 / piece.Length));

    private static string Refusal(byte[] list) =>
        Assert.Throws<BadInputException>(() => InventoryFile.Parse(list, "list", new())).Message;
}
