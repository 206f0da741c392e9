using System.Text.Json;
using System.Text.RegularExpressions;
using YcActors.App.Import;
using YcActors.App.Simulate;
using YcActors.App.Tests.Cli;

namespace YcActors.App.Tests.Simulate;

/// <summary>The whole verdict, on logs that the simulator wrote, where the truth is known.</summary>
public sealed partial class QuayVerdictTests(QuayVerdictTests.Logs logs)
    : IClassFixture<QuayVerdictTests.Logs>, IDisposable
{
    private readonly TempFolder _folder = new();

    private string[] Files => [_folder.PathOf("jobs.csv"), "--terminal", _folder.PathOf("terminal.json")];

    private string Page => _folder.PathOf("report.html");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("rbta", false)]
    [InlineData("rbta", true)]
    [InlineData("njf", false)]
    [InlineData("njf", true)]
    public async Task A_log_shows_the_gain_that_there_truly_is_and_no_other(string policy, bool inWholeMinutes)
    {
        var truth = (logs.Of["rbta"].MovesPerHour / logs.Of[policy].MovesPerHour) - 1;
        await Import(inWholeMinutes ? Seconds().Replace(logs.Of[policy].Moves, ":00,") : logs.Of[policy].Moves);

        var verdict = (await Simulate("--policies", "recorded,rbta", "--format", "json"))
            .Json.GetProperty("verdict");

        Assert.True(policy == "rbta" || truth > 0.04, $"The true gain of {truth} is too small to be missed.");
        Assert.Equal(truth, verdict.GetProperty("gain").GetDouble(), tolerance: 0.02);
    }

    [Fact]
    [Trait("Runs", "long")]
    public async Task The_page_leads_with_moves_an_hour_and_says_what_they_are_worth()
    {
        await Import(logs.Of["njf"].Moves.Replace("SHIP1", "<b>"));

        await Simulate("--policies", "recorded,rbta", "--runs", "1", "--report", Page);

        var page = await File.ReadAllTextAsync(Page);
        Assert.Matches(
            @"(?s)<em>[\d.]+% more moves</em>.*The real crews.*The limit.*&lt;b&gt;</th><td>\d+</td><td>06:\d\d<"
                + @".*without \d of the 10 tractors.*Tractors for a vessel.*passed.*All figures",
            page);
    }

    [Theory]
    [InlineData("cycleSeconds", 180)]
    [InlineData("cycleSeconds", 50)]
    [InlineData("driveSeconds", 40)]
    [InlineData("tractors", 4)]
    public async Task A_model_that_does_not_match_the_log_gives_no_verdict(string key, int value)
    {
        await Import(logs.Of["njf"].Moves);
        var terminal = await File.ReadAllTextAsync(Files[^1]);
        _folder.Write("terminal.json", Regex.Replace(terminal, $"\"{key}\": \\d+", $"\"{key}\": {value}"));

        var run = await Simulate("--policies", "recorded,njf", "--runs", "1", "--report", Page);

        Assert.StartsWith("No verdict: the model does not match the log.", run.Output);
        Assert.Contains("FAILED", run.Output);
        Assert.DoesNotContain("unserved", run.Error);
        Assert.DoesNotContain("Hours saved", await File.ReadAllTextAsync(Page));
    }

    [Fact]
    public async Task A_log_with_no_tractors_gives_no_verdict_and_says_what_it_can()
    {
        await Import(Tractor().Replace(logs.Of["njf"].Moves, ",,"));

        var closed = await Simulate("--policies", "recorded,njf", "--runs", "1");
        var open = await Simulate("--policies", "recorded", "--quay", "off", "--format", "json");

        Assert.StartsWith("No verdict: the log names no tractors.", closed.Output);
        Assert.Equal(JsonValueKind.Null, open.Json.GetProperty("policies")[0].GetProperty("quay").ValueKind);
    }

    [Fact]
    public async Task A_real_shift_with_no_hand_overs_keeps_its_listed_arrivals()
    {
        await Import(logs.Of["njf"].Moves);
        _folder.Write("jobs.csv", (await File.ReadAllTextAsync(Files[0])).Replace("handedOverAt", "remark"));

        var unasked = await Simulate("--policies", "recorded", "--format", "json");
        var asked = await Simulate("--policies", "recorded", "--quay", "on");

        Assert.Equal(JsonValueKind.Null, unasked.Json.GetProperty("policies")[0].GetProperty("quay").ValueKind);
        Assert.Contains("recorded needs handedOverAt", asked.Error);
    }

    [Fact]
    public async Task Fewer_tractors_make_fewer_moves_and_the_page_shows_each_fleet()
    {
        await Import(logs.Of["njf"].Moves);

        var fleets = (await Simulate(
            "--tractors", "1,6,10", "--policies", "no-wait", "--format", "json", "--report", Page))
            .Json.GetProperty("fleets").EnumerateArray().ToList();

        var rates = fleets.ConvertAll(fleet => fleet.GetProperty("quay").GetProperty("movesPerHour").GetDouble());
        Assert.Equal([1, 6, 10], fleets.Select(fleet => fleet.GetProperty("tractors").GetInt32()));
        Assert.True(rates[0] < rates[1] && rates[1] < rates[2]);
        Assert.All(fleets, fleet => Assert.Equal(0, fleet.GetProperty("unserved").GetInt32()));
        Assert.Contains("7 cranes, 6 tractors", await File.ReadAllTextAsync(Page));
    }

    [Theory]
    [InlineData("--tractors needs quay cranes", "--tractors", "5")]
    [InlineData("sizes from 1 to 5000", "--quay-cranes", "1", "--tractors", "0")]
    [InlineData("the limit is 30", "--quay-cranes", "1", "--tractors", "1-8", "--cranes", "4-7")]
    [InlineData("End --policies with another", "--policies", "no-wait", "--moves", "never.csv")]
    public async Task Flags_that_cannot_work_are_refused_by_name(string cause, params string[] flags)
    {
        var run = await CommandRun.Of(SimulateCommand.Create(), flags);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [GeneratedRegex(@":\d\d,")]
    private static partial Regex Seconds();

    [GeneratedRegex(@",TT\d+,")]
    private static partial Regex Tractor();

    private Task<CommandRun> Import(string moves) =>
        CommandRun.Of(ImportCommand.Create(), _folder.Write("moves.csv", moves), "--out", _folder.Root);

    private Task<CommandRun> Simulate(params string[] flags) =>
        CommandRun.Of(SimulateCommand.Create(), [.. Files, .. flags]);

    /// <summary>One generated shift, as each of two policies worked it.</summary>
    public sealed class Logs : IAsyncLifetime
    {
        public Dictionary<string, (string Moves, double MovesPerHour)> Of { get; } = [];

        public async Task InitializeAsync()
        {
            using var folder = new TempFolder();
            foreach (var policy in new[] { "njf", "rbta" })
            {
                var run = await CommandRun.Of(
                    SimulateCommand.Create(), "--quay-cranes", "2", "--rate", "8", "--duration", "6h", "--policies",
                    policy, "--moves", folder.PathOf("moves.csv"), "--format", "json");
                var quay = run.Json.GetProperty("policies")[0].GetProperty("quay");
                var moves = await File.ReadAllTextAsync(folder.PathOf("moves.csv"));
                Of[policy] = (moves, quay.GetProperty("movesPerHour").GetDouble());
            }
        }

        public Task DisposeAsync() => Task.CompletedTask;
    }
}
