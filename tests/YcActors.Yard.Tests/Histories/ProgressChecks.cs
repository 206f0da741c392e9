using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Tests.Histories;

/// <summary>Once the faults stop, every job that a crane could really get to is served, and the dispatcher's books agree with the yard.</summary>
internal static class ProgressChecks
{
    /// <summary>Something that has yet to happen, or null when all is done.</summary>
    public static string? Unfinished(History history)
    {
        var rows = history.Office.All;
        foreach (var truck in history.Trucks.Values)
        {
            var open = rows.Select(row => row.OpenJob(truck.Job)).OfType<YardJob>().SingleOrDefault();
            var fault = truck switch
            {
                { LiftedBy.Broken: true } => null,
                _ when open is null => truck.IsWanted ? "is lost" : null,
                _ when open is { IsPending: true, AwaitsPredecessor: true }
                    && rows.Any(row => row.Jobs.Find(open.After) is not null) => null,
                { IsWanted: false } => "was served or cancelled, but is still open",
                _ when rows.Any(row => row.Jobs.Find(open.Stowage?.Behind) is not null) => null,
                _ when IsShutOutUnseen(history, open) => null,
                _ when IsReachable(history, truck.Place, open) =>
                    $"can be reached but is not served: {open.Deferral?.Reason}",
                _ when open.Deferral?.Kind == DeferralKind.Blocked => null,
                _ => $"cannot be reached at {truck.Place}, but is shown at {open.Place} with {open.Deferral}",
            };
            if (fault is not null)
                return $"{truck.Job} {fault}";
        }

        var rehandles = rows.SelectMany(row => row.Jobs).Where(job => job is { For: not null, Stowage.Behind: null })
            .Where(job => !IsShutOutUnseen(history, job));
        if (rehandles.FirstOrDefault(job => job.IsPending && IsReachable(history, job.Place, job)) is { } undug)
            return $"{undug.Id} can be reached but is not made: {undug.Deferral?.Reason}";
        return rows.Sum(row => row.Cranes.Length) == history.Drivers.Length
            ? Stevedores.Disagreement(history.Office)
            : "a crane is in no row, or in two";
    }

    // A stopped crane that has left the rail cannot say so, and a blocked restack raises no alert that would ask it.
    private static bool IsShutOutUnseen(History history, YardJob job) =>
        job is { HasTruck: false, Deferral.Kind: DeferralKind.Blocked }
        && history.Office[job.Row].Cranes.Any(crane => crane.Stopped && history.Driver(crane.Id).Slot == 0);

    // Some working crane can stand at the slot, with its working neighbours packed against the row's ends or the nearest broken cranes.
    private static bool IsReachable(History history, Place place, YardJob job)
    {
        var (row, apart) = (history.Terminal.RowOfBlock(place.Block)!, history.Terminal.SeparationSlots);

        // One that broke down before it could say that it had left counts as standing where it last did.
        // One that waits at a crossing may be shut out by a broken crane, or for lack of room.
        var cranes = history.Office[row.Id].Cranes;
        var mayBeShutOut = cranes.Any(crane => history.Driver(crane.Id).Broken)
            || cranes.Length > row.Slots / (2 * apart);
        var inOrder = cranes
            .Where(crane => !(crane.AwaitsEntry && mayBeShutOut))
            .Select(crane => history.Driver(crane.Id))
            .Where(driver => !driver.IsParked)
            .Select(driver => (driver.Broken, Slot: driver.Row == row ? driver.Slot : row.Contains(driver.LastPlace) ? row.SlotOf(driver.LastPlace) : 0))
            .ToList();
        int[] slots = [row.SlotOf(place), row.SlotOf(job.Destination?.Place ?? place)];
        return inOrder.Where((crane, index) =>
        {
            var (before, beyond) = (inOrder[..index].Where(other => other.Slot > 0).Reverse().ToList(), inOrder[(index + 1)..]);
            var first = before.Find(other => other.Broken) is (true, var wall) ? wall + apart : 1;
            var last = beyond.Find(other => other.Broken) is (true, var end) ? end - apart : row.Slots;
            return !crane.Broken
                && slots.Min() >= first + (apart * before.TakeWhile(other => !other.Broken).Count())
                && slots.Max() <= last - (apart * beyond.TakeWhile(other => !other.Broken).Count());
        }).Any();
    }
}
