using YcActors.Yard.Jobs;

namespace YcActors.Yard.Rows;

/// <summary>Gives each pending job to one crane: the one it is pinned to, else the one with the nearest zone that can reach it.</summary>
internal static class Ownership
{
    public static RowState Assign(RowState row, Rail rail) => row with { Jobs = row.Jobs.Map(job => job.IsPending ? Assign(job, row, rail) : job) };

    private static YardJob Assign(YardJob job, RowState row, Rail rail)
    {
        if (!rail.Layout.Contains(job.Place))
            return Blocked(job, null, $"row '{row.Id}' no longer has {job.Place}");

        var slot = rail.Layout.SlotOf(job.Place);
        var farSlot = rail.Layout.FarSlot(job) ?? slot;
        var (owner, distance) = ((string?)null, int.MaxValue);
        for (var index = 0; index < row.Cranes.Length; index++)
        {
            var crane = row.Cranes[index];
            var away = crane.Pin == job.Id ? -1 : crane.Zone.DistanceTo(slot) + (crane.Zone.IsEmpty ? 1 : 0);
            if (away < distance && rail.Reach[index].Contains(slot) && rail.Reach[index].Contains(farSlot))
                (owner, distance) = (crane.Id, away);
        }

        return owner switch
        {
            null => Blocked(job, row.Cranes.FirstOrDefault(crane => crane.Zone.Contains(slot))?.Id, WhyUnreachable(row, rail, slot)),
            _ when job.Deferral?.Kind == DeferralKind.Blocked => job with { Crane = owner, Deferral = null },
            _ => job.Crane == owner ? job : job with { Crane = owner },
        };
    }

    private static YardJob Blocked(YardJob job, string? owner, string reason) =>
        job.Crane == owner && job.Deferral?.Reason == reason ? job : job with { Crane = owner, Deferral = new Deferral(DeferralKind.Blocked, reason) };

    private static string WhyUnreachable(RowState row, Rail rail, int slot) => rail.Strays is [var stray, ..]
        ? $"crane '{stray.Id}' may be in this row, and no other crane can get there until it has reported where it is"
        : WhyUnreachable(row, slot);

    private static string WhyUnreachable(RowState row, int slot) =>
        row.Cranes.Where(crane => crane.Stopped || crane.LeavingFor is not null || !crane.IsOnRail)
            .MinBy(crane => (!crane.Stopped && !crane.IsOnRail, crane.Claim.DistanceTo(slot))) switch
        {
            null when row.Cranes.IsEmpty => $"row '{row.Id}' has no crane",
            null => "the row is too short for a crane to get there and keep its distance from the others",
            { Stopped: true } crane => $"crane '{crane.Id}' is stopped, and no other crane can get there",
            { IsParked: true } crane => $"crane '{crane.Id}' is parked, and no other crane can get there",
            var crane => $"crane '{crane.Id}' is changing rows, and no other crane can get there",
        };
}
