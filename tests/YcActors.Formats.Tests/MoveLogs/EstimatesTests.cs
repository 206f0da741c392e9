using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.MoveLogs;

/// <summary>The times that are estimated from one simulated shift, against those that made it.</summary>
public class EstimatesTests
{
    private const string WithSeconds = "yyyy-MM-dd HH:mm:ss";

    private static readonly Dictionary<string, SimulatedShift> Shifts = new()
    {
        ["usual"] = new(),
        ["mostly idle"] = new() { Cranes = 12, Rows = 16, VehiclesPerCraneHour = 5 },
        ["never idle"] = new() { VehiclesPerCraneHour = 16 },
        ["fast"] = new()
        {
            PickSeconds = 70,
            DropSeconds = 60,
            ShiftSeconds = 45,
            StartSeconds = 5,
            SpeedKmh = 10,
            RowChangeSeconds = 400,
        },
        ["slow"] = new()
        {
            PickSeconds = 200,
            DropSeconds = 170,
            ShiftSeconds = 150,
            StartSeconds = 40,
            SpeedKmh = 4,
            RowChangeSeconds = 1200,
            VehiclesPerCraneHour = 8,
        },
    };

    public static IEnumerable<object[]> Logs =>
        Shifts.Keys.Select(name => new[] { name, MoveExport.N4Stamp }).Append(["usual", WithSeconds]);

    [Theory]
    [MemberData(nameof(Logs))]
    public void Idle_time_and_whole_minutes_do_not_pass_for_work(string name, string stamp)
    {
        var truth = Shifts[name];

        var terminal = Imports.Of(truth, stamp).Terminal;

        Assert.Equal(truth.PickSeconds, terminal.ServiceOf(LiftKind.Pick).TotalSeconds, tolerance: 12);
        Assert.Equal(truth.DropSeconds, terminal.ServiceOf(LiftKind.Drop).TotalSeconds, tolerance: 12);
        Assert.Equal(truth.ShiftSeconds, terminal.ServiceOf(LiftKind.Shift).TotalSeconds, tolerance: 20);
        Assert.Equal(truth.StartSeconds, terminal.Rows[0].GantryStart.TotalSeconds, tolerance: 20);
        Assert.Equal(truth.SpeedKmh, terminal.Rows[0].GantrySpeedKmh, tolerance: 0.15 * truth.SpeedKmh);
        Assert.Equal(truth.RowChangeSeconds, terminal.RowTransfer.TotalSeconds, 0.3 * truth.RowChangeSeconds);
    }

    [Fact]
    public void No_vehicle_comes_after_its_real_lift_began()
    {
        var yard = Imports.Of(Shifts["usual"]);
        var terminal = yard.Terminal;

        Assert.All(yard.Jobs, job => Assert.True(job.Arrival + terminal.ServiceOf(job.Kind) <= job.RecordedFinish));
    }

    [Fact]
    public void Arrivals_from_the_quay_are_right_on_average_and_the_others_are_late()
    {
        var truth = Shifts["usual"].Moves().ToDictionary(move => move.Container, move => move.TrueArrival);

        var yard = Imports.Of(Shifts["usual"], WithSeconds);

        var lateness = yard.Lifts.Where(lift => lift.Kind != LiftKind.Shift).ToLookup(
            yard.Arrivals.BasisOf, lift => (yard.Arrivals.Of(lift) - truth[lift.Move.Container]!.Value).TotalSeconds);
        Assert.Equal(Shifts["usual"].DriveSeconds, yard.Arrivals.Drive!.Value.TotalSeconds, tolerance: 25);
        Assert.Equal(0, lateness[ArrivalBasis.Quay].Average(), tolerance: 25);
        Assert.True(lateness[ArrivalBasis.Lift].Average() > 120);
    }

    [Fact]
    public void What_a_short_log_cannot_show_is_called_assumed()
    {
        var yard = Imports.Of(new SimulatedShift { Cranes = 1, Rows = 1, Hours = 0.5 });

        Assert.Equal(TimeSpan.FromSeconds(120), yard.Terminal.ServiceOf(LiftKind.Pick));
        Assert.All(["A pick takes", "A shift takes", "A crane gantries", "A row change takes"], figure =>
            Assert.Contains(yard.Findings.Assumed, note => note.StartsWith(figure, StringComparison.Ordinal)));
    }

    [SkippableFact]
    public void A_real_shift_needs_no_flag()
    {
        var yard = Imports.Of(File.ReadAllBytes(Paths.InReferenceData("moves/quiet-shift.xlsx")));

        Assert.Equal((1351, 13, 43, 11), (yard.Moves, yard.Cranes.Count, yard.Blocks, yard.Rows.Count()));
        Assert.Equal(
            [504, 422, 57], Enum.GetValues<LiftKind>().Select(kind => yard.Jobs.Count(job => job.Kind == kind)));
        Assert.All(yard.Rows, row => Assert.Equal(row.Select(block => $"{block[0]}{row[0][1]}").Order(), row));
        Assert.Equal(1351 - 983 + 4, yard.Findings.LeftOut.Sum(each => each.Moves)); // 4 moves gave two lifts.
    }
}
