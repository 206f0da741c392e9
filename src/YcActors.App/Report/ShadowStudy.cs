using System.Text;
using YcActors.App.Cli;
using YcActors.Formats.JobLists;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Reports;
using YcActors.Simulation.Retelling;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Past;
using YcActors.Yard.Timings;

namespace YcActors.App.Report;

/// <summary>The lifts that drivers made without us, as a study of their order against ours.</summary>
internal static class ShadowStudy
{
    public const int MostLifts = 20_000;

    // A terminal's bookings are taken to be as rough as yc simulate takes them to be.
    private const double EtaError = 0.2;

    /// <param name="lifts">In the order in which they finished. Each has a crane, and a place in the terminal.</param>
    public static Study Of(Terminal filed, List<PastJob> lifts)
    {
        // Through the history's own job list, so that yc simulate meets the same trucks.
        using var list = new StringWriter();
        RecordedList.Write(lifts, filed, list);
        lifts = lifts.FindAll(lift => !filed.IsOtherMachine(lift.Crane));
        var learnt = Learning.From(filed, lifts);
        var terminal = filed.With(new LearntTimes([], learnt.Gantry)) with { Cranes = [.. Starts(filed, lifts)] };
        var options = new JobListOptions { Terminal = terminal, WithOtherMachines = true };
        var jobs = JobListFile.Parse(Encoding.UTF8.GetBytes(list.ToString()), "history", options);
        var all = Truck.NumberedInOrder([.. jobs.Select(job => ListedTrucks.TruckOf(job, terminal))]);
        var (trucks, shift) = (all.RemoveAll(truck => truck.IsByOtherMachine), LoggedShift.Of(terminal, all));

        // With no tractors to go by, the trucks' true arrivals still give a verdict on waits.
        shift = shift?.Log.Fitted.Tractors is null ? null : shift;
        var announced = lifts.FindAll(lift => shift is null || lift.QuayCrane is null);
        return new Study(terminal with { Quay = shift?.Log.Fitted ?? filed.Quay }, _ => trucks)
        {
            Policies = [Policy.Recorded, Policy.Rbta],
            Shift = shift,
            Runs = shift is null ? 1 : QuayVerdict.UsualRuns,
            Disturbances = new()
            {
                Lookahead = UsualNotice(announced, filed.Dispatch.Horizon),
                EtaError = EtaError,
                WithQuay = shift is not null,
            },
            WithHindsight = false,
        };
    }

    public static string Describe(List<PastJob> lifts, Study study)
    {
        if (study.Shift is not null)
            return $"{Words.Count(lifts.Count, "real lift")}, and their hand-overs at the quay";
        var trucks = lifts.FindAll(lift => lift.Kind != LiftKind.Shift);
        var seen = trucks.Count(lift => lift.ArrivalSource == ArrivalSource.Observed);
        return $"{Words.Count(lifts.Count, "real lift")}, each as long as it really took. Of their "
            + $"{Words.Count(trucks.Count, "truck")}, {Words.Whole(seen)} were seen to arrive";
    }

    // Our plans get the notice that the feed really gave.
    private static TimeSpan UsualNotice(List<PastJob> lifts, TimeSpan horizon)
    {
        var notices = lifts.Select(lift => lift.Arrival - lift.Announced).OfType<TimeSpan>().Order().ToList();
        var median = notices.Count == 0 ? 0 : Math.Round(notices[notices.Count / 2].TotalSeconds);
        return TimeSpan.FromSeconds(Math.Clamp(median, 0, horizon.TotalSeconds));
    }

    // Both sides get the cranes that really worked, each at its first lift, or as near it as its neighbours allow.
    private static List<CraneStart> Starts(Terminal terminal, List<PastJob> lifts)
    {
        List<CraneStart> starts = [];
        foreach (var first in lifts.DistinctBy(lift => lift.Crane))
        {
            var free = terminal.Rows.OrderBy(row => !row.Contains(first.Place)).SelectMany(row =>
                from slot in Enumerable.Range(1, row.Slots)
                where starts.TrueForAll(other => !row.Contains(other.Place)
                    || Math.Abs(row.SlotOf(other.Place) - slot) >= Math.Max(1, terminal.SeparationSlots))
                orderby row.Contains(first.Place) ? Math.Abs(row.SlotOf(first.Place) - slot) : 0
                select row.PlaceOf(slot));
            starts.AddRange(free.Take(1).Select(place => new CraneStart(first.Crane!, place)));
        }

        return starts;
    }
}
