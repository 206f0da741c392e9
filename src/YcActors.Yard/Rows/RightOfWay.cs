using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;

namespace YcActors.Yard.Rows;

/// <summary>Where a crane should end up: at its job, or else out of the way of <paramref name="YieldsTo"/>.</summary>
internal readonly record struct Goal(int Slot, string? JobId = null, string? YieldsTo = null);

/// <summary>
/// Chooses goals that all cranes can hold at once. Pins choose first and then the longest-waiting vehicles,
/// and each choice narrows what is left to the others. That order is fixed, so no two cranes wait for each other.
/// </summary>
internal static class RightOfWay
{
    /// <summary>A goal for each crane that can work, in rail order.</summary>
    public static Goal?[] Goals(RowState row, Rail rail, DateTimeOffset now)
    {
        var goals = new Goal?[row.Cranes.Length];
        var room = rail.Reach.ToArray();
        var yieldsTo = new string?[goals.Length];

        foreach (var (index, job) in WishesByPriority(row, now))
        {
            var slot = rail.Layout.SlotOf(job.Place);
            if (room[index].Contains(slot))
                Take(index, new Goal(slot, job.Id));
        }

        for (var index = 0; index < goals.Length; index++)
        {
            if (goals[index] is null && !room[index].IsEmpty)
                Take(index, new Goal(room[index].Nearest(RestingSlot(row.Cranes[index])), YieldsTo: yieldsTo[index]));
        }

        return goals;

        void Take(int taker, Goal goal)
        {
            goals[taker] = goal;
            for (var other = 0; other < room.Length; other++)
            {
                var limit = goal.Slot + ((other - taker) * rail.Separation);
                var narrowed = other < taker
                    ? room[other] with { To = Math.Min(room[other].To, limit) }
                    : room[other] with { From = Math.Max(room[other].From, limit) };
                if (narrowed != room[other] && !narrowed.IsEmpty)
                    (room[other], yieldsTo[other]) = (narrowed, row.Cranes[taker].Id);
            }
        }
    }

    /// <summary>The job that a crane may be sent to now, if it is still the crane's to serve.</summary>
    public static YardJob? Servable(RowState row, YardCrane crane, string? jobId) =>
        row.Jobs.Find(jobId) is { IsPending: true, Deferral: null } job && job.Crane == crane.Id && (!job.AwaitsPredecessor || job.After == crane.Lifting)
            ? job
            : null;

    // A crane in mid-lift wishes too, so that it need not lose its turn between two lifts.
    private static IEnumerable<(int Index, YardJob Job)> WishesByPriority(RowState row, DateTimeOffset now) =>
        from entry in row.Cranes.Index()
        let job = Servable(row, entry.Item, entry.Item.Pin) ?? Servable(row, entry.Item, entry.Item.Next)
        where job is not null
        where entry.Item.CatchingUpUntil <= now || job.Id == entry.Item.Pin || job.Id == entry.Item.Instruction?.JobId
        orderby job.Id != entry.Item.Pin, Overdue.ToPlanFor(job.Arrival ?? now, job.State == JobState.Waiting, now)
        select (entry.Index, job);

    private static int RestingSlot(YardCrane crane) => crane.Instruction is { Kind: InstructionKind.Move, Slot: { } slot } ? slot : crane.Slot;
}
