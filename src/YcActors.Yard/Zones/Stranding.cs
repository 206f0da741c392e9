using YcActors.Scheduling;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Zones;

/// <summary>
/// Transfers without which some vehicle would never be served. A yard often has about as many cranes as rows, so
/// these may take a row's last crane.
/// </summary>
internal static class Stranding
{
    /// <summary>A job that weighs nothing must still be done in the end.</summary>
    private const double LeastWeight = 0.1;

    /// <summary>The advice so far, and then a crane for each row that has work and would still have none.</summary>
    /// <param name="kept">Cranes that an operator has chosen to keep where they are.</param>
    public static List<TransferAdvice> Relieve(
        Terminal terminal, IReadOnlyList<ZoneBrief> briefs, IEnumerable<string> kept, List<TransferAdvice> advised)
    {
        var (advice, taken) = (advised.ToList(), kept.Concat(advised.Select(each => each.CraneId)).ToHashSet());
        IEnumerable<BriefCrane> Free(ZoneBrief brief) =>
            brief.Cranes.Where(crane => crane.InService && !taken.Contains(crane.Id));
        int CranesAfter(ZoneBrief brief) =>
            brief.Cranes.Count(crane => crane.LeavingFor is null) + OnTheirWayTo(brief, briefs)
            + advice.Count(each => each.ToRow == brief.Row) - advice.Count(each => each.FromRow == brief.Row);
        void Send(BriefCrane crane, ZoneBrief from, ZoneBrief to, double saving)
        {
            advice.Add(new(crane.Id, from.Row, to.Row, Math.Max(0, saving)));
            taken.Add(crane.Id);
        }

        var needy = briefs.Where(brief => CranesAfter(brief) == 0 && NeedsACraneNow(terminal, brief)).ToList();
        foreach (var row in needy.OrderByDescending(brief => Waits(brief.Jobs, terminal.RowTransfer)))
        {
            // Of cranes that would not be missed, the one that has been idle longest is least likely to be needed.
            var offers =
                from home in briefs
                from crane in Free(home)
                let shared = home.Cranes.Count(other => other.InService) > 1 && CranesAfter(home) > 1
                let loss = shared ? LossBesideOthers(home, crane) : LossAlone(terminal, home, crane, row)
                orderby loss, shared descending, crane.LastLift
                select (Crane: crane, Home: home, Loss: loss);

            // A busy crane may soon be idle, so it goes only once the stranded vehicles have waited as much as its
            // own would. Their waits grow and its loss does not, so some crane goes in the end.
            var best = offers.FirstOrDefault();
            if (best.Crane is not null && best.Loss <= Waits(row.Jobs, terminal.RowTransfer))
                Send(best.Crane, best.Home, row, Saving(terminal, row.Jobs) - best.Loss);
        }

        foreach (var row in briefs.Where(brief => CranesAfter(brief) > RoomIn(terminal, brief)))
        {
            var outOfReach = row.Jobs.Where(job => !row.Cranes.Any(crane => crane.Reach.Contains(job.Slot))).ToList();
            var roomy = briefs.Where(brief => CranesAfter(brief) < RoomIn(terminal, brief)).MinBy(CranesAfter);
            if (outOfReach.Count > 0 && roomy is not null && Free(row).FirstOrDefault() is { } crane)
                Send(crane, row, roomy, Saving(terminal, outOfReach));
        }

        return advice;
    }

    /// <summary>The cranes that have been sent to a row and have yet to leave their own.</summary>
    public static int OnTheirWayTo(ZoneBrief row, IEnumerable<ZoneBrief> briefs) =>
        briefs.Sum(brief => brief.Cranes.Count(crane => crane.LeavingFor == row.Row));

    /// <summary>With more cranes than this on so many slots, some slots are out of every crane's reach.</summary>
    public static int RoomOn(Terminal terminal, int slots) =>
        Math.Max(1, slots / Math.Max(1, terminal.SeparationSlots));

    private static int RoomIn(Terminal terminal, ZoneBrief brief) =>
        RoomOn(terminal, terminal.FindRow(brief.Row)!.Slots);

    // A crane leaves as late as it can, and the next look may be a whole interval away.
    private static bool NeedsACraneNow(Terminal terminal, ZoneBrief brief) =>
        brief is { Cranes: [], Jobs: [var first, ..] } && first.Arrival <= terminal.RowTransfer + Transfers.Interval;

    // Its own row's vehicles wait until it has done the other row's work and come back.
    private static double LossAlone(Terminal terminal, ZoneBrief home, BriefCrane crane, ZoneBrief row)
    {
        var work = row.Jobs.Aggregate(TimeSpan.Zero, (sum, job) => sum + job.Service);
        var away = (2 * terminal.RowTransfer) + new[] { work, terminal.Dispatch.ZoneWindow }.Min();
        return Waits(home.Jobs, crane.FreeIn + away);
    }

    // Its neighbours take over its jobs, and each of those holds up about one other.
    private static double LossBesideOthers(ZoneBrief home, BriefCrane crane) =>
        home.Jobs.Where(job => crane.Zone.Contains(job.Slot)).Sum(job => job.Weight * job.Service.TotalSeconds);

    // Where no crane comes, the vehicles wait at least until the window ends.
    private static double Saving(Terminal terminal, IReadOnlyList<Job> jobs) =>
        Waits(jobs, terminal.Dispatch.ZoneWindow) - Waits(jobs, terminal.RowTransfer);

    private static double Waits(IEnumerable<Job> jobs, TimeSpan until) =>
        jobs.Sum(job => Math.Max(LeastWeight, job.Weight) * Math.Max(0, (until - job.Arrival).TotalSeconds));
}
