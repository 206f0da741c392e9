using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Reports;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Layout;
using static YcActors.Simulation.Tests.Yards;

namespace YcActors.Simulation.Tests.Studies;

public sealed class StrandingTests
{
    [Theory]
    [InlineData(false, 672)]
    [InlineData(true, 612)]
    public void A_rows_only_crane_goes_to_a_row_without_one_once_the_operator_agrees(bool automatic, double start)
    {
        var terminal = Rows(36, [1], []) with { Dispatch = new() { AutomaticTransfers = automatic } };

        var run = Run(terminal, Policy.Rbta, Known(terminal, Truck("J1", 0, slot: 5, "B1")));

        Assert.Equal([("J1", start)], run.Starts()); // A minute to agree, 600 s on the way, and 4 slots.
    }

    [Fact]
    public void The_crane_that_has_been_idle_longest_goes_and_no_second_one_follows()
    {
        var terminal = Rows(36, [1], [1], [1], []);
        Truck[] trucks =
        [
            Truck("a", 2400, slot: 1), Truck("b", 1200, slot: 1, "B1"), Truck("c", 3000, slot: 1, "C1"),
            Truck("d", 5000, slot: 1, "D1"),
        ];
        var notice = new Disturbances { Lookahead = TimeSpan.FromMinutes(20) };

        var run = Run(terminal, Policy.Rbta, notice.Befall(terminal, trucks, new(1)));

        Assert.Equal(("YC2", TimeSpan.Zero, 1), (run.Lifts[^1].CraneId, run.Lifts[^1].Wait, run.Transfers));
    }

    [Fact]
    public void A_crane_that_never_runs_out_of_work_still_goes_long_before_the_day_ends()
    {
        var terminal = Rows(36, [1], []);
        var steady = Enumerable.Range(0, 144).Select(index => Truck($"J{index}", 300 * index, slot: 1));
        var scenario = new Disturbances().Befall(terminal, [.. steady, Truck("lone", 600, slot: 1, "B1")], new(1));

        var lone = Run(terminal, Policy.Rbta, scenario).Lifts.Single(lift => lift.Truck.Name == "lone");

        Assert.InRange(lone.Wait, Seconds(600), TimeSpan.FromHours(1));
    }

    [Fact]
    public void Nobody_is_stranded_in_any_small_yard() => Assert.All(Enumerable.Range(1, 60), seed =>
    {
        var random = new Random(seed);
        int[] lengths = [1, 3, 6, 20, 40];
        Row[] rows = [.. Enumerable.Range(0, random.Next(1, 5)).Select(index => RowOf(index, lengths[random.Next(5)]))];
        rows = [.. rows, RowOf(rows.Length, 40)];
        Place In(Row row) => row.PlaceOf(random.Next(1, row.Slots + 1));
        Place Anywhere() => In(rows[random.Next(rows.Length)]);
        var starts = Enumerable.Range(0, random.Next(1, 5)).Select(_ => Anywhere()).Distinct();
        var cranes = starts.Select((place, index) => new CraneStart($"YC{index}", place));
        var terminal = new Terminal([.. rows], [.. cranes])
        {
            RowTransfer = Seconds(random.Next(4) * random.Next(1500)),
        };
        var trucks = Enumerable.Range(0, 20).Select(index =>
            new Truck($"J{index}", Anywhere(), Seconds(random.Next(7200)), Seconds(120)) { Weight = random.Next(3) });
        var scenario = Rough.Befall(terminal, trucks, new Chance(random.Next()));

        var run = Run(terminal, Policy.All[random.Next(4)], scenario, (ZoneRule)random.Next(3));

        Assert.Equal(scenario.Trucks.Count(truck => !truck.NoShow), run.Lifts.Length);
    });

    [Fact]
    public void A_run_that_leaves_a_truck_unserved_claims_no_saving()
    {
        Truck[] trucks = [Truck("far", 0, slot: 36), Truck("near", 10, slot: 2), Truck("stranded", 0, slot: 1, "B1")];

        var verdict = Verdict.Of(new Study(Rows(36, [1], []), _ => trucks) { Transfers = false });

        Assert.Equal("1 truck was never served, so no saving can be claimed", $"{Headline.Of(verdict.Result)}");
        Assert.Null(verdict.Result.Featured.FairSavingAgainst(verdict.Result.Baseline));
        Assert.DoesNotMatch("% less|Waiting saved", ReportPage.Of(verdict, "Three jobs"));
    }

    private static Row RowOf(int index, int slots) => new($"R{index}", [new Block($"B{index}", slots)]);
}
