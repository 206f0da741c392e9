using System.Text.RegularExpressions;
using YcActors.App.Tests.Cli;
using YcActors.App.Zones;

namespace YcActors.App.Tests.Zones;

public sealed class ZonesCommandTests : IDisposable
{
    // The file lists YC2 first, and 26 m (12 s) lie between A1 and A2.
    private const string Terminal = """
        {"rowTransferSeconds":100,
         "rows":[{"id":"A","blocks":[{"id":"A1","slots":36},{"id":"A2","slots":36,"gapBeforeMetres":26}]},{"id":"B","blocks":[{"id":"B1","slots":36}]}],
         "cranes":[{"id":"YC2","block":"A2","slot":1},{"id":"YC1","block":"A1","slot":10}]}
        """;

    private const string BothInA1 = "J1,0,A1,10\nJ2,0,A1,34";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_JSON_has_the_best_zones_and_what_the_rules_of_thumb_would_cost()
    {
        var run = await Zones(BothInA1, "--format", "json");

        // J2 waits for 3 slots and the gap with YC2, or for a lift and 24 slots with YC1.
        Assert.Equal(
            """
            {"totalWaitSeconds":21,"cost":21,"optimal":true,"searches":N,"zones":[
            {"crane":"YC1","row":"A","from":{"block":"A1","slot":1},"to":{"block":"A1","slot":33},"jobs":["J1"],"totalWaitSeconds":0},
            {"crane":"YC2","row":"A","from":{"block":"A1","slot":34},"to":{"block":"A2","slot":36},"jobs":["J2"],"totalWaitSeconds":21}],"transfers":[],
            "equalLengths":{"totalWaitSeconds":192,"cost":192,"optimal":true},"equalCounts":{"totalWaitSeconds":21,"cost":21,"optimal":true}}
            """.ReplaceLineEndings(""),
            Regex.Replace(Assert.Single(run.Lines), "searches\":[0-9]+", "searches\":N"));
    }

    [Fact]
    public async Task The_table_compares_three_splits_and_the_CSV_has_a_line_for_each_zone()
    {
        Assert.Matches(@"(?s)Best +21 .*Equal lengths +192 .*Equal job counts +21 ", (await Zones(BothInA1)).Output);
        Assert.Equal(
            ["crane,row,fromBlock,fromSlot,toBlock,toSlot,jobs,totalWaitSeconds", "YC1,A,A1,1,A1,33,J1,0", "YC2,A,A1,34,A2,36,J2,21"],
            (await Zones(BothInA1, "--format", "csv")).Lines);
    }

    [Fact]
    public async Task A_row_without_a_crane_is_refused_unless_cranes_may_move()
    {
        const string jobs = "J1,0,A1,10\nJ2,0,B1,11";

        var refused = await Zones(jobs);
        var moved = (await Zones(jobs, "--move-cranes", "--format", "json")).Json;

        Assert.Equal((2, ""), (refused.ExitCode, refused.Output));
        Assert.Contains("Row B has jobs, such as J2, but no crane. Add a crane to the terminal file, or use --move-cranes.", refused.Error);
        Assert.Equal("""[{"crane":"YC2","fromRow":"A","toRow":"B"}]""", moved.GetProperty("transfers").GetRawText());
        Assert.Equal(100 + (10 * 3), moved.GetProperty("totalWaitSeconds").GetDouble());
    }

    [Fact]
    public async Task A_crane_that_goes_to_a_row_for_one_job_comes_back_for_the_rush_in_its_own()
    {
        var rush = Enumerable.Range(0, 20).Select(job => $"R{job},{3600 + (60 * job)},A{1 + (job % 2)},20");

        var json = (await Zones($"lone,0,B1,1\n{string.Join('\n', rush)}", "--move-cranes", "--format", "json")).Json;

        Assert.Matches(
            """^\[{"crane":"(YC.)","fromRow":"A","toRow":"B"},"""
                + """{"crane":"\1","fromRow":"B","toRow":"A","afterJob":"lone"}]$""",
            json.GetProperty("transfers").GetRawText());
        Assert.Equal(100, json.GetProperty("totalWaitSeconds").GetDouble());
    }

    [Theory]
    [InlineData("J1,0,A9,10", "A9")]
    [InlineData("J1,0,A1,37", "37")]
    public async Task A_job_outside_the_terminal_is_refused_by_its_line(string job, string named)
    {
        var run = await Zones(job);

        Assert.Equal(2, run.ExitCode);
        Assert.Matches($@"jobs\.csv\D+2\D.*{named}", run.Error);
    }

    [Fact]
    public async Task Out_of_time_it_prints_zones_for_every_job_and_claims_no_proof()
    {
        var jobs = string.Join('\n', Enumerable.Range(0, 300).Select(job => $"J{job},{job * 20},A{1 + (job % 2)},{1 + (job * 7 % 36)}"));

        var json = (await Zones(jobs, "--time-limit", "1ms", "--format", "json")).Json;

        Assert.False(json.GetProperty("optimal").GetBoolean());
        Assert.Equal(300, json.GetProperty("zones").EnumerateArray().Sum(zone => zone.GetProperty("jobs").GetArrayLength()));
        Assert.True(json.GetProperty("cost").GetDouble() <= json.GetProperty("equalCounts").GetProperty("cost").GetDouble());
    }

    private Task<CommandRun> Zones(string jobs, params string[] flags) => CommandRun.Of(
        ZonesCommand.Create(), [_folder.Write("jobs.csv", $"id,arrival,block,slot\n{jobs}"), "--terminal", _folder.Write("terminal.json", Terminal), .. flags]);
}
