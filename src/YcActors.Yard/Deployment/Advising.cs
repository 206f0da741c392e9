using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Deployment;

/// <summary>Which cranes may be sent where, and what their tours ask of the operator now.</summary>
internal static class Advising
{
    /// <summary>How long an operator is given to answer a proposal.</summary>
    public static readonly TimeSpan TimeToAnswer = TimeSpan.FromMinutes(1);

    /// <summary>A row change that is further off than this may well not be needed, and is not proposed yet.</summary>
    private static readonly TimeSpan Notice = TimeSpan.FromMinutes(5);

    /// <summary>From when each crane may leave for each row.</summary>
    /// <param name="onlyForStranded">Only a row in which no crane works may get one.</param>
    public static Func<CrewCrane, Row, double> Opens(
        Terminal terminal, CrewCrane[] crew, Commitments commitments, bool onlyForStranded)
    {
        var manned = crew.Where(crane => !crane.Crane.Stopped).Select(crane => crane.Row).ToHashSet();
        var full = crew.CountBy(crane => crane.Row).Where(row => row.Value >= terminal.RoomIn(row.Key))
            .Select(row => row.Key).Union(onlyForStranded ? manned : []).ToHashSet();
        var terms = crew.ToDictionary(crane => crane.Id, crane => (
            Soonest: IsKept(crane, commitments) ? double.PositiveInfinity
                : terminal.Dispatch.AutomaticTransfers || commitments.Open.Any(open => open.CraneId == crane.Id) ? 0
                : TimeToAnswer.TotalSeconds,
            Shut: commitments.Ordered.Contains(crane.Id) ? [.. full, .. manned] : full));
        return (crane, row) => terms[crane.Id] is var (soonest, shut) && row != crane.Row && shut.Contains(row)
            ? double.PositiveInfinity
            : soonest;
    }

    /// <summary>The tour's first row change, if it is time to propose it. No crane goes for a forecast alone.</summary>
    public static TransferAdvice? For(YardProblem problem, Tour tour, DateTimeOffset now)
    {
        if (tour.Stints() is not [var home, var (row, last, lifts), ..] || !MayGo(tour.Crane.Crane, now)
            || lifts.TrueForAll(lift => lift.Job.IsForecast))
        {
            return null;
        }

        // It leaves as late as it can, since more will be known by then. A crane that is sent finishes its lift first.
        var way = problem.Ways.Between(tour.Crane, last.Job, lifts[0].Job, last.End);
        var spare = Math.Max(lifts[0].Start, lifts[0].Job.Arrival) - way.Arrives - problem.Tuning.Margin;
        var leaves = Times.WholeSeconds(spare > 0 ? last.End + spare : home.Lifts is [] ? 0 : last.End);
        return leaves > Notice
            ? null
            : new(tour.Crane.Id, home.Row.Id, row.Id, Saving: 0) { LeaveAt = now + leaves, Entry = way.Passage?.Entry };
    }

    /// <summary>
    /// Tours take it that neighbours can always make way. Where a row has so many cranes that a job is out of the reach
    /// of all, one must go, to the row with the most room.
    /// </summary>
    public static IEnumerable<TransferAdvice> ForCrowdedRows(
        YardProblem problem, IEnumerable<RowState> rows, Commitments commitments, DateTimeOffset now)
    {
        var (terminal, crews) = (problem.Terminal, problem.Crew.ToLookup(crane => crane.Row));
        int RoomIn(Row row) => terminal.RoomIn(row) - crews[row].Count();
        return
            from row in rows
            let layout = terminal.FindRow(row.Id)!
            where RoomIn(layout) < 0 && row.Jobs.Any(job => job.Deferral?.Kind == Jobs.DeferralKind.Blocked)
            from advice in (
                from to in terminal.Rows.Where(to => RoomIn(to) > 0).OrderByDescending(RoomIn)
                from crane in crews[layout]
                where MayGo(crane.Crane, now) && !IsKept(crane, commitments)
                where Transfers.Send(terminal, row, crane.Crane, new(crane.Id, now, to.Id), now).Refusal is null
                select new TransferAdvice(crane.Id, row.Id, to.Id, YardPlanner.LeftAlone) { LeaveAt = now }).Take(1)
            select advice;
    }

    private static bool IsKept(CrewCrane crane, Commitments commitments) =>
        commitments.Kept.Contains(crane.Id) || crane.Crane.Pin is not null;

    private static bool MayGo(YardCrane crane, DateTimeOffset now) =>
        Transfers.WhyNot(crane, now) is null && crane.LeftFrom is null;
}
