using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Yard.Rows;

/// <summary>Plans again the bays in which a box or a job has changed, and makes and cancels their rehandles.</summary>
internal static class Rehandles
{
    /// <summary>Returns the same row where nothing is to change.</summary>
    public static RowState Plan(Terminal terminal, RowState before, RowState row, DateTimeOffset now)
    {
        if (!row.Inventory.IsKept || Affected(before, row) is not { Count: > 0 } pending)
            return row;

        var made = row.RehandlesMade;
        YardJob NewRehandle(Place place) => new(Shifts.RehandleId(row.Id, ++made), row.Id, place)
        {
            Version = 1,
            Kind = LiftKind.Shift,
            State = JobState.Waiting,
            Arrival = now,
        };

        var instructed = row.Cranes.Select(crane => crane.Instruction?.JobId).ToHashSet();
        var layout = terminal.FindRow(row.Id)!;
        var planned = new BayPlanning(terminal, row.Inventory, row.Jobs, instructed, NewRehandle)
        {
            IsClosed = (from, to) => !row.Closures.IsEmpty && layout.Contains(to) && Closures.Over(
                terminal, row, Stretch.At(layout.SlotOf(from)).Including(layout.SlotOf(to)), now) is not null,
        }.Plan(pending);
        var needless = pending.Where(job => !planned.ContainsKey(job.Id)).Select(job => job with
        {
            State = JobState.Cancelled,
            ClosedAt = now,
            Crane = null,
            Deferral = null,
            Version = job.Version + 1,
        });
        var counted = made == row.RehandlesMade ? row : row with { RehandlesMade = made };
        return planned.Values.Where(job => !ReferenceEquals(job, row.Jobs.Find(job.Id))).Concat(needless)
            .Aggregate(counted, (next, job) => next.With(job));
    }

    private static List<YardJob> Affected(RowState before, RowState row)
    {
        var (changed, gone) = row.Jobs.Since(before.Jobs);
        var jobs =
            changed.Concat(changed.Select(job => job.Id).Concat(gone).Select(before.Jobs.Find).OfType<YardJob>());

        // A job that was left behind one that has gone would wait for ever, whichever bay that one was in.
        var stranded = row.Jobs.Where(job =>
            job is { IsPending: true, Stowage.Behind: { } behind } && row.Jobs.Find(behind) is null);

        // A closure that ends may give room to a box that had none.
        stranded = row.Closures == before.Closures ? stranded : row.Jobs;
        var touched = jobs.Concat(stranded).Where(job => job.Kind is not null)
            .SelectMany(job => (Place[])[job.Place, job.Destination?.Place ?? job.Place])
            .Concat(row.Inventory.BaysChangedSince(before.Inventory))
            .SelectMany(place => (Place[])[Beside(place, -1), place, Beside(place, 1)])
            .ToHashSet();
        var newlyKept = row.Inventory.Blocks.Where(block => !before.Inventory.Covers(block)).ToHashSet();
        if (touched.Count + newlyKept.Count == 0)
            return [];

        // A long box ties its two slots together, and may lie on or under boxes of either.
        var bays = row.Jobs
            .Where(job => touched.Contains(job.Place) || newlyKept.Contains(job.Place.Block)
                || (job.Kind == LiftKind.Shift && touched.Contains(job.Destination?.Place ?? job.Place)))
            .Select(job => job.Place)
            .ToHashSet();
        foreach (var bay in bays.ToList())
        {
            for (var at = bay; HasLongBox(at) && bays.Add(Beside(at, 1));)
                at = Beside(at, 1);
            for (var at = Beside(bay, -1); HasLongBox(at) && bays.Add(at);)
                at = Beside(at, -1);
        }

        return [.. row.Jobs.Where(job => job.IsPending && bays.Contains(job.Place))];

        bool HasLongBox(Place place) => Array.Exists(row.Inventory.At(place), box => box.Spot.IsLong);
    }

    private static Place Beside(Place place, int slots) => place with { Slot = place.Slot + slots };
}
