using YcActors.App.Simulate;
using YcActors.App.Solve;
using YcActors.App.Tests.Cli;
using YcActors.App.Zones;

namespace YcActors.App.Tests.Simulate;

public sealed class RealShiftTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string[] Files =>
        [_folder.Write("jobs.csv", RealShift.Jobs), "--terminal", _folder.Write("terminal.json", RealShift.Terminal)];

    [Fact]
    public async Task With_no_flag_the_real_cranes_are_replayed_and_nobody_is_unserved()
    {
        var json = (await Simulate("--format", "json", "--lifts", _folder.PathOf("lifts.csv"))).Json;

        string[] figures = ["policy", "jobs", "unserved", "transfers"];
        Assert.Equal(
            ["recorded 3 0 1", "fcfs 3 0 1", "fcfs-pre-gantry 3 0 1", "njf 3 0 1", "rbta 3 0 1"],
            json.GetProperty("policies").EnumerateArray()
                .Select(policy => string.Join(' ', figures.Select(name => policy.GetProperty(name)))));
        Assert.Equal("recorded", json.GetProperty("baseline").GetString());
        Assert.Equal(15, json.GetProperty("arrivals")[0].GetProperty("loggedWaitSeconds").GetDouble()); // 30 s and 0 s
        Assert.Equal(
            [
                "policy,crane,job,block,slot,arrival,start,finish,position",
                "recorded,RTG1,J1,1A,4,0,29,119,Y-PORT-1A08C.2", // 20 s to start, and 3 slots
                "recorded,RTG1,J2,1A,4,120,120,180,Y-PORT-1A08D.1",
                "recorded,RTG1,J3,1B,2,600,600,700,Y-PORT-1B03A.1",
            ],
            File.ReadLines(_folder.PathOf("lifts.csv")).Take(4));
    }

    [Fact]
    public async Task The_table_and_the_report_lead_with_the_real_cranes_and_say_how_arrivals_were_estimated()
    {
        var run = await Simulate("--lookahead", "1m", "--report", _folder.PathOf("report.html"));

        var page = File.ReadAllText(_folder.PathOf("report.html"));
        Assert.Matches("^Trucks wait .* longer with YcActors than under the real cranes", run.Lines[0]);
        Assert.Matches("<h1 class=\"bad\">Trucks wait <em>[^<]* longer</em>", page);
        Assert.All([run.Output, page], text => Assert.Contains("Every truck came just as its real lift began", text));
        Assert.Contains("For 1 truck, it is the time at which the quay crane fetched", page);
        Assert.Contains("Y-PORT-1A08C.2", page);
    }

    [Fact]
    public async Task The_table_and_the_report_say_which_arrivals_are_logged()
    {
        var files = Files;
        var some = RealShift.Jobs.Replace(",quay", ",logged");
        _folder.Write("jobs.csv", some);
        var mixed = await CommandRun.Of(SimulateCommand.Create(), files);
        _folder.Write("jobs.csv", some.Replace(",lift", ",logged"));
        var all = await CommandRun.Of(SimulateCommand.Create(), [.. files, "--report", _folder.PathOf("report.html")]);

        Assert.Contains("The log has 1 arrival, and the rest are estimates.", string.Join(' ', mixed.Lines));
        Assert.Contains("Unlogged trucks came 3 min earlier", mixed.Output);
        Assert.Contains("Arrivals are from the log, and none is a guess.", string.Join(' ', all.Lines));
        Assert.Contains("The log says when 2 trucks came", File.ReadAllText(_folder.PathOf("report.html")));
    }

    [Fact]
    public async Task Without_transfers_a_truck_is_left_and_no_saving_is_shown()
    {
        var run = await Simulate("--transfers", "off", "--policies", "recorded,rbta");

        Assert.StartsWith("1 truck was never served, so no saving can be claimed.", run.Output);
        Assert.Contains("rbta left 1 trucks unserved", run.Error);
    }

    [Fact]
    public async Task A_list_that_is_only_partly_recorded_is_not_replayed()
    {
        var files = Files;
        _folder.Write("jobs.csv", RealShift.Jobs.Replace("RTG1,06:03:00", ","));

        var unasked = await CommandRun.Of(SimulateCommand.Create(), files);
        var asked = await CommandRun.Of(SimulateCommand.Create(), [.. files, "--policies", "recorded"]);

        Assert.Equal((0, 2), (unasked.ExitCode, asked.ExitCode));
        Assert.All([unasked.Error, asked.Error], error => Assert.Contains("job \"J2\" does not", error));
        Assert.DoesNotContain("recorded", unasked.Output);
    }

    [Fact]
    public async Task Zones_and_solve_count_the_gantry_start_and_the_kinds_lift_time()
    {
        var files = Files;
        _folder.Write("jobs.csv", "id,arrival,block,slot,kind\nJ1,0,1A,4,shift\nJ2,0,1A,20,pick");

        var zones = await CommandRun.Of(ZonesCommand.Create(), files);
        var solve = await CommandRun.Of(SolveCommand.Create(), files[0], "--gantry-start", "20s", "--format", "json");

        // J1 waits 20 + 3 × 3 s, and J2 another 60 + 20 + 16 × 3 s.
        Assert.Matches(@"^1A +RTG1 +1A01 +1A39 +2 +186$", zones.Lines[1]);
        Assert.Equal(186, solve.Json.GetProperty("totalWaitSeconds").GetDouble());
    }

    public void Dispose() => _folder.Dispose();

    private Task<CommandRun> Simulate(params string[] flags) =>
        CommandRun.Of(SimulateCommand.Create(), [.. Files, .. flags]);
}
