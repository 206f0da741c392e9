using System.Diagnostics;
using System.Globalization;
using YcActors.App.Simulate;
using YcActors.App.Tests.Cli;

namespace YcActors.App.Tests.Simulate;

public sealed class SimulateCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    // First come: far waits 105 s for the gantry, and near 317 s. Best: near at once, and far after 10 + 120 + 34 × 3 = 232 s.
    private string[] TwoTrucks =>
    [
        _folder.Write("jobs.csv", "id,arrival,block,slot\n<far>,0,A1,36\nnear,10,A1,2\n"),
        "--terminal", _folder.Write("terminal.json", """{"name":"A & B","rows":[{"id":"A","blocks":[{"id":"A1","slots":36}]}],"cranes":[{"id":"YC1","block":"A1","slot":1}]}"""),
        "--policies", "fcfs,rbta", "--eta-error", "0",
    ];

    [Fact]
    public async Task Each_format_gives_the_same_waits()
    {
        var json = (await Simulate([.. TwoTrucks, "--format", "json"])).Json;
        var (csv, table) = (await Simulate([.. TwoTrucks, "--format", "csv"]), await Simulate(TwoTrucks));

        string[] figures = ["policy", "jobs", "meanWaitSeconds", "p95WaitSeconds", "maxWaitSeconds", "gantryMetres"];
        Assert.Equal(
            ["fcfs 2 211 317 317 448.5", "rbta 2 116 232 232 227.5"],
            json.GetProperty("policies").EnumerateArray().Select(policy => string.Join(' ', figures.Select(name => policy.GetProperty(name)))));
        Assert.Equal("""{"optimal":true,"meanWaitSeconds":116,"lowerBoundSeconds":116}""", json.GetProperty("hindsight").GetRawText());
        Assert.StartsWith("policy,jobs,unserved,meanWaitSeconds,", csv.Lines[0]);
        Assert.StartsWith("rbta,2,0,116,", csv.Lines[2]);
        Assert.Matches(@"^rbta +2 +116\.0 .* 45\.0$", table.Lines[2]);
    }

    [Fact]
    public async Task A_stop_of_all_cranes_adds_its_length_to_the_waits()
    {
        var run = await Simulate([.. TwoTrucks, "--close", "all@0s+10m", "--format", "csv"]);

        Assert.StartsWith("fcfs,2,0,811,", run.Lines[1]);
    }

    [Fact]
    public async Task The_lifts_file_has_every_lift_under_every_policy()
    {
        await Simulate([.. TwoTrucks, "--lifts", _folder.PathOf("lifts.csv")]);

        Assert.Equal(
            [
                "policy,crane,job,block,slot,arrival,start,finish",
                "fcfs,YC1,<far>,A1,36,0,105,225", "fcfs,YC1,near,A1,2,10,327,447",
                "rbta,YC1,near,A1,2,10,10,130", "rbta,YC1,<far>,A1,36,0,232,352",
            ],
            File.ReadAllLines(_folder.PathOf("lifts.csv")));
    }

    [Fact]
    public async Task The_report_states_the_saving_escapes_names_and_fetches_nothing()
    {
        await Simulate([.. TwoTrucks, "--report", _folder.PathOf("report.html")]);

        var page = File.ReadAllText(_folder.PathOf("report.html"));
        Assert.Contains("45% less", page);
        Assert.Contains("A &amp; B", page);
        Assert.Contains("&lt;far&gt;", page);
        Assert.DoesNotMatch(@"<far>|<script|src=|href=|url\(|NaN", page);
    }

    [Fact]
    public async Task A_seed_gives_the_same_bytes_in_another_process_on_one_core()
    {
        string[] Study(string name, int seed) =>
        [
            "--traffic", "hot-spots", "--duration", "1h", "--runs", "2", "--policies", "njf,rbta", "--no-shows", "0.05", "--service-spread", "0.2", "--breakdown-every", "3h",
            "--seed", $"{seed}", "--lifts", _folder.PathOf($"{name}.csv"), "--report", _folder.PathOf($"{name}.html"),
        ];
        var tool = CommandRun.Tool(["simulate", .. Study("there", seed: 5)]);
        tool.Environment["DOTNET_PROCESSOR_COUNT"] = "1";
        using var process = Process.Start(tool)!;

        var (here, there) = (await Simulate(Study("here", seed: 5)), await CommandRun.Of(process));

        Assert.Equal((0, here.Output), (there.ExitCode, there.Output));
        Assert.Equal(File.ReadAllText(_folder.PathOf("here.csv")), File.ReadAllText(_folder.PathOf("there.csv")));
        Assert.Equal(File.ReadAllText(_folder.PathOf("here.html")), File.ReadAllText(_folder.PathOf("there.html")));
        Assert.NotEqual(here.Output, (await Simulate(Study("other", seed: 6))).Output);
    }

    [SkippableTheory]
    [InlineData("truck_arrivals_no_appointments.csv")]
    [InlineData("truck_arrivals_slot_booking.csv")]
    public async Task Trucks_follow_a_real_terminals_week(string name)
    {
        var profile = Paths.InReferenceData($"arrivals/{name}");
        static double Column(string line, int column) => double.Parse(line.Split(',')[column], CultureInfo.InvariantCulture);
        var shares = File.ReadLines(profile).Skip(1).Select(line => Column(line, 1)).ToList();

        await Simulate("--profile", profile, "--rate", "4", "--policies", "fcfs", "--zones", "equal", "--eta-error", "0", "--lifts", _folder.PathOf("lifts.csv"));

        // The example terminal has 7 cranes, so 28 trucks are expected in the busiest hour.
        var hours = File.ReadLines(_folder.PathOf("lifts.csv")).Skip(1).Select(line => (int)(Column(line, 5) / 3600)).ToList();
        Assert.DoesNotContain(hours, hour => shares[hour] == 0);
        foreach (var quarterOfDay in shares.Index().Chunk(6))
        {
            var expected = 28 * quarterOfDay.Sum(hour => hour.Item) / shares.Max();
            Assert.Equal(expected, hours.Count(hour => hour / 6 == quarterOfDay[0].Index / 6), 1 + (4 * Math.Sqrt(expected)));
        }
    }

    [Theory]
    [InlineData("--policies fcfs,best", "Use one of: recorded, fcfs, fcfs-pre-gantry, njf, rbta, no-wait.")]
    [InlineData("--eta-error -1", "--eta-error")]
    [InlineData("--runs 10000 --duration 30d", "Use fewer --runs")]
    [InlineData("--close A1@soon", "Write it as in 3A:5-15@1h+30m")]
    [InlineData("--close 9Z@1h+1h", "--close: the terminal has no block '9Z'.")]
    [InlineData("jobs.csv", "Add --terminal FILE.")]
    [InlineData("jobs.csv --rate 3", "--rate shapes generated traffic")]
    public async Task Bad_input_is_named(string arguments, string message)
    {
        var run = await Simulate(arguments.Split(' '));

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
    }

    public void Dispose() => _folder.Dispose();

    private static Task<CommandRun> Simulate(params string[] arguments) => CommandRun.Of(SimulateCommand.Create(), arguments);
}
