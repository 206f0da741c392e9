using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>
/// Gives each pending job to one crane: the one it is pinned to, else the one with the nearest zone that can reach it.
/// A crane whose driver will be away gets only what no neighbour can cover.
/// </summary>
internal static class Ownership
{
    /// <summary>A vehicle that would wait no longer than this for a break to end stays with its own crane.</summary>
    private static readonly TimeSpan ShortWait = TimeSpan.FromMinutes(2);

    private enum Standing { Pinned, Working, Away, AfterBreaks }

    public static RowState Assign(Terminal terminal, RowState row, Rail rail, DateTimeOffset now)
    {
        var afterBreaks = row.Cranes.Any(crane => crane.IsOnBreak(now))
            ? new Rail(terminal, row with { Cranes = [.. row.Cranes.Select(crane => crane with { Breaks = [] })] }, now)
            : rail;
        return row with
        {
            Jobs = row.Jobs.Map(job => job.IsPending ? Assign(terminal, job, row, rail, afterBreaks, now) : job),
        };
    }

    private static YardJob Assign(
        Terminal terminal, YardJob job, RowState row, Rail rail, Rail afterBreaks, DateTimeOffset now)
    {
        if (!rail.Layout.Contains(job.Place))
            return Blocked(job, null, $"row '{row.Id}' no longer has {terminal.NameOf(job.Place)}");

        var (slot, comes) = (rail.Layout.SlotOf(job.Place), Times.Later(job.Arrival ?? now, now));
        var farSlot = rail.Layout.FarSlot(job) ?? slot;
        bool Reaches(Stretch reach) => reach.Contains(slot) && reach.Contains(farSlot);
        var (owner, best) = ((string?)null, (Standing.AfterBreaks, int.MaxValue));
        var closure = Closures.Over(terminal, row, job, now);
        for (var index = 0; index < row.Cranes.Length && closure is null; index++)
        {
            if (!Reaches(afterBreaks.Reach[index]) || Transfers.ExitOf(row, rail, index) is not null)
                continue;

            var crane = row.Cranes[index];
            var isAway = crane.Breaks.FirstRoom(comes, ShortWait) - comes > ShortWait;
            var standing = crane.Pin == job.Id ? Standing.Pinned
                : !Reaches(rail.Reach[index]) && (isAway || !crane.IsOnBreak(now)) ? Standing.AfterBreaks
                : isAway ? Standing.Away
                : Standing.Working;
            var claim = (standing, crane.Zone.DistanceTo(slot) + (crane.Zone.IsEmpty ? 1 : 0));
            if (claim.CompareTo(best) < 0)
                (owner, best) = (crane.Id, claim);
        }

        return owner switch
        {
            null => Blocked(job, row.Cranes.FirstOrDefault(crane => crane.Zone.Contains(slot))?.Id,
                closure?.Describe(terminal, now) ?? row.Stop?.Words ?? WhyCutOff(terminal, row, job, now)
                    ?? WhyUnreachable(row, rail, slot)),
            _ when job.Deferral?.Kind == DeferralKind.Blocked => job with { Crane = owner, Deferral = null },
            _ => job.Crane == owner ? job : job with { Crane = owner },
        };
    }

    private static YardJob Blocked(YardJob job, string? owner, string reason) =>
        job.Crane == owner && job.Deferral?.Reason == reason ? job : job with { Crane = owner, Deferral = new Deferral(DeferralKind.Blocked, reason) };

    private static string? WhyCutOff(Terminal terminal, RowState row, YardJob job, DateTimeOffset now) =>
        Closures.Before(terminal, row, job, now) is { } closure
            ? $"{closure.Describe(terminal, now)}, and no crane is known to be on this side of it"
            : null;

    private static string WhyUnreachable(RowState row, Rail rail, int slot) => rail.Strays is [var stray, ..]
        ? $"crane '{stray.Id}' may be in this row, and no other crane can get there until it has reported where it is"
        : WhyUnreachable(row, slot);

    private static string WhyUnreachable(RowState row, int slot) =>
        row.Cranes.Where(crane => crane.Stopped || crane.BoundFor is not null || !crane.IsOnRail)
            .MinBy(crane => (!crane.Stopped && !crane.IsOnRail, crane.Claim.DistanceTo(slot))) switch
        {
            null when row.Cranes.IsEmpty => $"row '{row.Id}' has no crane",
            null => "the row is too short for a crane to get there and keep its distance from the others",
            { Stopped: true } crane => $"crane '{crane.Id}' is stopped, and no other crane can get there",
            { IsParked: true } crane => $"crane '{crane.Id}' is parked, and no other crane can get there",
            var crane => $"crane '{crane.Id}' is changing rows, and no other crane can get there",
        };
}
