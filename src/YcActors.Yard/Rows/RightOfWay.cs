using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>Where a crane should end up: at its job, or else out of the way of <paramref name="YieldsTo"/>.</summary>
internal readonly record struct Goal(int Slot, string? JobId = null, string? YieldsTo = null)
{
    public LiftOrder? Lift { get; init; }

    /// <summary>The other bay to which a shift takes the crane.</summary>
    public int? FarSlot { get; init; }

    public bool LiesIn(Stretch stretch) => stretch.Contains(Slot) && stretch.Contains(FarSlot ?? Slot);

    /// <summary>The slot is the crossing by which the crane leaves for this row.</summary>
    public string? ToRow { get; init; }

    /// <summary>The job at that slot, which may not be lifted until another crane has done its own.</summary>
    public string? ReadyFor { get; init; }
}

/// <summary>
/// Chooses goals that all cranes can hold at once. Cranes that change rows choose first, then pins, then vehicles
/// with priority and then the longest-waiting, and each choice narrows what is left to the others. All cranes go by
/// that one order, so no two wait for each other.
/// </summary>
internal static class RightOfWay
{
    /// <summary>A goal for each crane that can work, in rail order.</summary>
    public static Goal?[] Goals(Terminal terminal, RowState row, Rail rail, DateTimeOffset now)
    {
        var goals = new Goal?[row.Cranes.Length];
        var room = rail.Reach.ToArray();
        var yieldsTo = new string?[goals.Length];

        for (var index = 0; index < goals.Length; index++)
        {
            if (Transfers.ExitOf(row, rail, index) is { } exit && room[index].Contains(exit))
                Take(index, new Goal(exit) { ToRow = row.Cranes[index].BoundFor });
        }

        // One crane at a time is let in, and only once those that leave have gone, perhaps by the same crossing.
        if (Array.TrueForAll(goals, goal => goal is null) && NextToEnter(row, rail, now) is var (id, entry, before))
            KeepClear(new(entry, entry), before - 1, before, id);

        foreach (var (index, job) in WishesByPriority(terminal, row, now))
        {
            var goal = new Goal(rail.Layout.SlotOf(job.Place), job.Id)
            {
                Lift = (job.Kind, job.Where.Stack, job.Load, job.Queue) is (null, null, null, null) && !job.Where.IsLong
                    ? null
                    : new(job.Kind, job.ContainerId, job.Where, job.Destination, job.For)
                    {
                        Cargo = job.Load,
                        QuayCrane = job.Queue,
                    },
                FarSlot = rail.Layout.FarSlot(job),
            };
            if (goal.LiesIn(room[index]))
                Take(index, goal);
        }

        for (var index = 0; index < goals.Length; index++)
        {
            if (goals[index] is null && NextInOrder(row, row.Cranes[index], now) is { } job
                && rail.Layout.SlotOf(job.Place) is var slot && room[index].Contains(slot))
            {
                Take(index, new Goal(slot) { ReadyFor = job.Id });
            }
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
            var needed = new Stretch(goal.Slot, goal.Slot).Including(goal.FarSlot ?? goal.Slot);
            KeepClear(needed, taker - 1, taker + 1, row.Cranes[taker].Id);
        }

        void KeepClear(Stretch slots, int lastBefore, int firstBeyond, string forCrane)
        {
            for (var other = 0; other < room.Length; other++)
            {
                var (from, to) = room[other];
                var narrowed = other <= lastBefore
                    ? new Stretch(from, Math.Min(to, slots.From - ((lastBefore - other + 1) * rail.Separation)))
                    : new Stretch(Math.Max(from, slots.To + ((other - firstBeyond + 1) * rail.Separation)), to);
                if (narrowed != room[other] && !narrowed.IsEmpty)
                    (room[other], yieldsTo[other]) = (narrowed, forCrane);
            }
        }
    }

    /// <summary>The job that a crane may be sent to now, if it is still the crane's to serve.</summary>
    public static YardJob? Servable(RowState row, YardCrane crane, string? jobId) =>
        row.Jobs.Find(jobId) is { IsPending: true, Deferral: null } job && job.Crane == crane.Id
        && Awaited(job, crane) is null && !row.Cranes.Any(other => other.Id != crane.Id && HasItsTruck(row, other, job))
            ? job
            : null;

    /// <summary>
    /// The job that must be done first: the one whose box is in the way, or else the one it comes after.
    /// </summary>
    public static string? Awaited(YardJob job, YardCrane crane) =>
        job.Stowage?.Behind is { } behind && behind != crane.Lifting ? behind
        : job.AwaitsPredecessor && job.After != crane.Lifting ? job.After
        : null;

    // A truck stands under one crane at a time.
    private static bool HasItsTruck(RowState row, YardCrane crane, YardJob job) =>
        job is { State: JobState.Waiting, VehicleId: not null }
        && row.Jobs.Find(crane.Lifting ?? crane.Instruction?.JobId) is { State: not JobState.Expected } other
        && other.VehicleId == job.VehicleId && (!other.IsPending || string.CompareOrdinal(other.Id, job.Id) < 0);

    // The newcomer, its slot, and how many cranes stay before it: as few change sides as will let all make way.
    private static (string Id, int Entry, int Before)? NextToEnter(RowState row, Rail rail, DateTimeOffset now)
    {
        foreach (var newcomer in row.Cranes.Where(crane => crane.IsReadyToEnter(now)))
        {
            var entry = rail.Layout.SlotOf(newcomer.Passage!.Entry);
            if (rail.IsShut(entry))
                continue;
            bool CanMakeWay(int index, int before) => (rail.Reach[index], index < before) switch
            {
                ({ IsEmpty: false } reach, true) => reach.From <= entry - ((before - index) * rail.Separation),
                ({ IsEmpty: false } reach, false) => reach.To >= entry + ((index - before + 1) * rail.Separation),
                (_, true) => row.Cranes[index].Claim.To <= entry - rail.Separation,
                (_, false) => row.Cranes[index].Claim.From >= entry + rail.Separation,
            };

            var present = row.Cranes.Count(crane => crane.Slot < entry);
            foreach (var before in Enumerable.Range(0, row.Cranes.Length + 1).OrderBy(each => Math.Abs(each - present)))
            {
                if (Enumerable.Range(0, row.Cranes.Length).All(index => CanMakeWay(index, before)))
                    return (newcomer.Id, entry, before);
            }
        }

        return null;
    }

    // A crane in mid-lift wishes too, so that it need not lose its turn between two lifts.
    private static IEnumerable<(int Index, YardJob Job)> WishesByPriority(
        Terminal terminal, RowState row, DateTimeOffset now) =>
        from entry in row.Cranes.Index()
        let job = Servable(row, entry.Item, entry.Item.Pin) ?? Servable(row, entry.Item, entry.Item.Next)
        where job is not null
        where entry.Item.CatchingUpUntil <= now || job.Id == entry.Item.Pin || job.Id == entry.Item.Instruction?.JobId
        let claim = Shifts.ClaimOf(job, row.Jobs)
        let priority = Priorities.Of(terminal, row.Jobs.Find(job.For) ?? job, now)
        orderby job.Id != entry.Item.Pin, priority, Overdue.ToPlanFor(claim.Arrival ?? now, claim.Arrived, now)
        select (entry.Index, job);

    // For a crane with nothing else to do: its job that waits only for another crane's. Of a chain, the earlier links
    // were announced first.
    private static YardJob? NextInOrder(RowState row, YardCrane crane, DateTimeOffset now) =>
        crane is not { Next: null, Lifting: null } || crane.CatchingUpUntil > now ? null : row.Jobs
            .Where(job => job.Deferral?.Kind == DeferralKind.Predecessor && job.Crane == crane.Id)
            .Where(job => row.OpenJob(job.After) is not { } first
                || (first.Crane != crane.Id && first.Deferral is null))
            .MinBy(job => (job.Arrival, job.AnnouncedAt));

    private static int RestingSlot(YardCrane crane) => crane.Instruction is { Kind: InstructionKind.Move, Slot: { } slot } ? slot : crane.Slot;
}
