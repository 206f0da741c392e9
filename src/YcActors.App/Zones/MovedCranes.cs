using YcActors.Scheduling;
using YcActors.Scheduling.Zones;
using YcActors.Yard;
using YcActors.Yard.Deployment;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.App.Zones;

/// <param name="After">The crane's last job before it leaves, if it has one.</param>
internal sealed record CraneTransfer(string Crane, string FromRow, string ToRow, string? After);

/// <summary>
/// <c>yc zones --move-cranes</c>: the planner's tours over the whole list say which crane works where. A crane keeps
/// its tour's jobs in a row that it leaves, and those that end in a row share the rest of it by the best zones.
/// </summary>
internal static class MovedCranes
{
    /// <summary>No job counts for less by coming late, and there are no earlier tours to begin with.</summary>
    private static readonly Tuning WholeList = Tuning.Usual with { Fade = double.PositiveInfinity, MovesPerJob = 200 };

    /// <param name="isSpent">Whether that share of the time limit has passed.</param>
    /// <exception cref="ArgumentException">No crane can get to some job.</exception>
    public static ZoneComparison Compare(Terminal terminal, RailPart[] rows, Func<double, bool> isSpent)
    {
        var staying = rows.Any(ZoneComparison.LacksACrane)
            ? null
            : ZoneComparison.Of(rows, new() { ShouldStop = () => isSpent(0.3) });
        var tours = ToursOver(terminal, rows, () => isSpent(0.7))
            .ToDictionary(tour => tour.Crane, tour => tour.Stints());
        List<CraneTransfer> transfers =
        [
            .. from tour in tours
               from stint in tour.Value.Skip(1)
               let last = stint.Before.Job
               orderby stint.Lifts[0].Start
               select new CraneTransfer(tour.Key.Id, last.Row.Id, stint.Row.Id, last.Id == "" ? null : last.Id),
        ];
        if (staying is not null && transfers is [])
            return staying;

        var stayers = tours.ToLookup(
            tour => tour.Value[^1].Row.Id, tour => Entering(terminal, tour.Key, tour.Value[^1]));
        var left = Array.ConvertAll(rows, row => (
            from tour in tours
            from stint in tour.Value.SkipLast(1)
            where stint.Row.Id == row.Row && stint.Lifts.Count > 0
            orderby stint.Lifts[0].Start
            select ZoneOf(row, Entering(terminal, tour.Key, stint), stint.Lifts)).ToList());
        var search = ZoneSearch.Local(
            [
                .. rows.Zip(left, (row, zones) => row with
                {
                    Cranes = [.. stayers[row.Row].OrderBy(crane => (crane.Slot, -crane.FreeAt))],
                    Jobs = [.. row.Jobs.ExceptBy(zones.SelectMany(zone => zone.Plan.Order), job => job.Id)],
                }),
            ],
            new() { ShouldStop = () => isSpent(1) });
        var shared = search.Best();
        var moved = shared with
        {
            Rails = [.. shared.Rails.Zip(left, (rail, zones) => rail with { Zones = [.. zones, .. rail.Zones] })],
        };

        // The searches have the last word.
        var searches = search.Searches + (staying?.Searches ?? 0);
        return staying?.Best.Cost <= moved.Cost
            ? staying with { Searches = searches }
            : new(moved, staying?.EqualLengths, staying?.EqualCounts, searches) { Transfers = transfers };
    }

    private static Tour[] ToursOver(Terminal terminal, RailPart[] rows, Func<bool> shouldStop)
    {
        var now = DateTimeOffset.UnixEpoch;
        var states = Array.ConvertAll(rows, row => RowRules.Open(terminal, row.Row, now));
        var crew = Crews.Of(terminal, states, now);
        var jobs = rows.SelectMany(row => row.Jobs, (row, job) => new TourJob(terminal.FindRow(row.Row)!, job));
        var automatic = terminal with { Dispatch = terminal.Dispatch with { AutomaticTransfers = true } };
        var problem = new YardProblem(terminal, WholeList, states, crew, [.. jobs], now)
        {
            Opens = Advising.Opens(automatic, crew, Commitments.None, onlyForStranded: false),
        };
        return YardPlanner.Once(problem, shouldStop);
    }

    // Where and when the crane is first free in the stint's row.
    private static RailCrane Entering(Terminal terminal, CrewCrane crane, Stint stint)
    {
        var (last, row) = (stint.Before.Job, stint.Row);
        var passage = last.Row == row ? null : Passage.Between(terminal, last.Row, row)
            .MinBy(each => each.TakesBetween(last.Row, last.Slot, row, stint.Lifts[0].Job.Slot));
        var takes = passage?.TakesFrom(last.Row, last.Slot) ?? terminal.RowTransfer;
        var (entry, free) = (passage is null ? 1 : row.SlotOf(passage.Entry), Times.WholeSeconds(stint.Before.End));
        return last.Row == row ? new(crane.Id, crane.Slot) : new(crane.Id, entry, free + takes);
    }

    private static ZonePlan ZoneOf(RailPart row, RailCrane crane, List<TourLift> lifts)
    {
        var order = lifts.ConvertAll(lift => lift.Job.Id);
        var jobs = lifts.Select(lift => lift.Job.Terms)
            .Select(job => order.Contains(job.After!) ? job : job with { After = null }).ToList();
        var window = new Window(jobs, row.Gantry)
        {
            StartSlot = crane.Slot,
            FreeAt = crane.FreeAt,
            LatenessFactor = row.LatenessFactor,
        };
        return new(crane.Id, jobs.Min(job => job.Slot), jobs.Max(job => job.Slot), Solver.Evaluate(window, order));
    }
}
