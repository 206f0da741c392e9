using System.Text.Json;
using System.Text.RegularExpressions;
using YcActors.App.Solve;
using YcActors.App.Tests.Cli;
using YcActors.Formats;
using YcActors.Scheduling;

namespace YcActors.App.Tests.Solve;

public sealed class SolveCommandTests : IDisposable
{
    private const string TwoJobs = "id,arrival,slot\nJ1,20,4\nJ2,50,5";
    private const string FarAndNear = "id,arrival,slot\nfar,0,36\nnear,10,2";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_JSON_line_has_the_promised_fields()
    {
        var run = await Solve(TwoJobs, "--format json");

        Assert.Equal(
            """
            "algorithm":"rbta","optimal":true,"cost":93,"lowerBound":93,"totalWaitSeconds":93,"meanWaitSeconds":46.5,"nodes":N,"elapsedMs":N,"sequence":[{"id":"J1","slot":4,"arrival":20,"start":20,"finish":140,"waitSeconds":0},{"id":"J2","slot":5,"arrival":50,"start":143,"finish":263,"waitSeconds":93}]}
            """,
            Regex.Replace(Assert.Single(run.Lines).Split(".csv\",")[1], "(nodes|elapsedMs)\":[0-9.]+", "$1\":N"));
        Assert.Equal(_folder.PathOf("jobs.csv"), run.Json.GetProperty("file").GetString());
    }

    [Theory]
    [InlineData(TwoJobs, "--service 1m", 33)]
    [InlineData(TwoJobs, "--slot-length 13", 96)]
    [InlineData(TwoJobs, "--gantry-speed 23.4", 91)]
    [InlineData(TwoJobs, "--no-pre-gantry", 9 + 102)]
    [InlineData(FarAndNear, "", 232)]
    [InlineData(FarAndNear, "--start-slot 36", 212)]
    [InlineData(FarAndNear, "--overtake-limit 5s", 105 + 317)]
    [InlineData(FarAndNear, "--algorithm fcfs", 105 + 317)]
    [InlineData("id,arrival,slot\nfar,0,36\nnear,0,2", "--algorithm njf", 3 + 225)]
    [InlineData("id,arrival,slot,after\nfar,0,36\nnear,10,2,far", "", 105 + 317)]
    [InlineData("id,arrival,slot,weight\nfar,0,36,10\nnear,10,2,1", "", 1050 + 317)]
    [InlineData("id,arrival,slot,due\nJ1,0,1,100", "--lateness-factor 3", 60)]
    [InlineData("id,arrival,slot\nJ1,08:00,1", "--now 08:01", 60)]
    [InlineData("id,arrival,slot", "", 0)]
    public async Task Each_flag_and_column_reaches_the_search(string jobs, string flags, double cost) =>
        Assert.Equal(cost, (await Solve(jobs, $"--format json {flags}")).Json.GetProperty("cost").GetDouble());

    [Fact]
    public async Task Every_algorithm_can_be_chosen()
    {
        Assert.Equal(Enum.GetValues<Algorithm>(), Algorithms.All.Select(known => known.Value));
        foreach (var (name, _) in Algorithms.All)
            Assert.Equal(name, (await Solve(TwoJobs, $"--format json --algorithm {name}")).Json.GetProperty("algorithm").GetString());
    }

    [Fact]
    public async Task Travel_times_go_from_row_to_column()
    {
        var times = _folder.Write("times.csv", "0,50,5\n1,0,70\n1,7,0");

        var run = await Solve("id,arrival,slot\nA,0,2\nB,0,3", "--format json --service 0 --travel-times", times);

        Assert.Equal(5 + 12, run.Json.GetProperty("cost").GetDouble());
        Assert.Contains("line 2, column 3 (slot): Slot 4 has no travel times", (await Solve(TwoJobs, "--travel-times", times)).Error);
        Assert.Contains("--start-slot", (await Solve(TwoJobs, "--start-slot 4 --travel-times", times)).Error);
    }

    [Fact]
    public async Task A_faulty_file_does_not_keep_the_others_from_being_solved()
    {
        var run = await Solve(TwoJobs, "--format csv", _folder.Write("bad.csv", "id,arrival,slot\nX,0,0"), _folder.Write("b.csv", "id,arrival,slot\n=1+1,0,1"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("bad.csv, line 2, column 3 (slot)", run.Error);
        Assert.Equal(
            ["id,slot,arrival,start,finish,waitSeconds", "J1,4,20,20,140,0", "J2,5,50,143,263,93", "'=1+1,1,0,0,120,0"],
            run.Lines.Select(line => line.Split(',', 2)[1]));
    }

    [Fact]
    public async Task The_table_shows_lateness_and_the_proof()
    {
        var run = await Solve("id,arrival,slot,due\nJ1,0,1,100", "");

        Assert.Equal(["#  Job  Slot  Arrival  Start  Finish  Wait  Late", "1  J1      1        0      0     120     0    20"], run.Lines[1..3]);
        Assert.StartsWith("Cost 40, proven optimal", run.Lines[^1]);
    }

    [Fact]
    public async Task The_time_limit_leaves_a_whole_plan_that_is_not_proven()
    {
        var result = (await Solve(Backlog(40), "--format json --algorithm exhaustive --time-limit 20ms")).Json;

        Assert.Equal((JsonValueKind.False, 40), (result.GetProperty("optimal").ValueKind, result.GetProperty("sequence").GetArrayLength()));
        Assert.True(result.GetProperty("elapsedMs").GetDouble() >= 20);
    }

    [Fact]
    public async Task Too_many_jobs_are_refused_with_the_limit()
    {
        var run = await Solve(Backlog(Solver.MaxJobs + 1), "");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"the limit is {Solver.MaxJobs}", run.Error);
    }

    internal static string Backlog(int jobs) =>
        string.Join('\n', Enumerable.Range(0, jobs).Select(job => $"J{job},0,{1 + (job * 7 % 36)},A{job % 2}").Prepend("id,arrival,slot,block"));

    private Task<CommandRun> Solve(string jobs, string flags, params string[] more) =>
        CommandRun.Of(SolveCommand.Create(), [_folder.Write("jobs.csv", jobs), .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more]);
}
