namespace YcActors.Cluster.Tests.Histories;

/// <summary>The promises that no failure may break. It shares no code with the dispatcher.</summary>
internal static class HistoryCheck
{
    public static List<string> Faults(History history) =>
    [
        .. Lost(history).Select(fault => $"lost: {fault}"),
        .. Misremembered(history).Select(fault => $"history: {fault}"),
        .. TwoCranes(history).Select(fault => $"two cranes: {fault}"),
        .. Conflicts(history).Select(fault => $"conflict: {fault}"),
        .. Split(history.Views).Select(fault => $"split: {fault}"),
    ];

    private static IEnumerable<string> Lost(History history) =>
    [
        .. history.Expected
            .Where(job => history.Found.GetValueOrDefault(job.Key) != job.Value)
            .Select(job => $"job {job.Key} should be {job.Value}, and is {history.Found.GetValueOrDefault(job.Key)?.ToString() ?? "unknown"}"),
        .. history.Forgotten.Select(id => $"event {id} was acknowledged, and is not remembered"),
        .. history.Refusals,
    ];

    private static IEnumerable<string> Misremembered(History history) =>
    [
        .. history.Lifted.Except(history.Remembered).Select(lift => $"{lift} is missing"),
        .. history.Remembered.CountBy(lift => lift).Where(lift => lift.Value > 1).Select(lift => $"{lift} is repeated"),
        .. history.Remembered.Where(lift => !history.Expected.Any(job => lift == $"{job.Key} by {job.Value.Crane}"))
            .Select(lift => $"{lift} never happened"),
    ];

    private static IEnumerable<string> TwoCranes(History history)
    {
        var told = history.Instructions.DistinctBy(seen => (seen.Crane, seen.Number)).ToDictionary(seen => (seen.Crane, seen.Number));
        var latest = told.Values.GroupBy(seen => seen.Crane).ToDictionary(crane => crane.Key, crane => crane.Max(seen => seen.Number));

        long After(long number) => number + (history.IsOfUpgrade && number < 10_000 ? 1 : 10_000);

        // An instruction stands until the next one.
        // If nobody saw that one, it is known to have stood only when it was issued.
        DateTimeOffset EndOf(SeenInstruction seen) =>
            told.GetValueOrDefault((seen.Crane, After(seen.Number)))?.IssuedAt
            ?? (seen.Number == latest[seen.Crane] ? DateTimeOffset.MaxValue : seen.IssuedAt);

        var together =
            from job in told.Values.Where(seen => seen.Kind == "serve").GroupBy(seen => seen.JobId)
            from first in job
            from second in job
            where first.Crane != second.Crane && first.IssuedAt <= second.IssuedAt && second.IssuedAt < EndOf(first)
            select $"{second} was issued while {first} stood";
        var planned =
            from view in history.Views
            from job in view.Plans.Values.SelectMany(order => order).CountBy(id => id)
            where job.Value > 1
            select $"{view.Node} shows job {job.Key} in {job.Value} plans";
        return together.Concat(planned);
    }

    private static IEnumerable<string> Conflicts(History history) =>
    [
        .. Ambiguous(history.Instructions, seen => (seen.Crane, seen.Number), seen => (seen.Kind, seen.JobId, seen.Target, seen.IssuedAt)),
        .. Ambiguous(history.Plans, seen => (seen.Crane, seen.Revision), seen => seen.Order),
        .. history.Instructions.GroupBy(seen => seen.Crane).SelectMany(OutOfDate),
    ];

    private static IEnumerable<string> Ambiguous<T>(IEnumerable<T> sightings, Func<T, object> name, Func<T, object> content) => sightings
        .GroupBy(name)
        .Select(same => same.DistinctBy(content).ToList())
        .Where(versions => versions.Count > 1)
        .Select(versions => string.Join(" against ", versions));

    // A read must show at least what any node had shown before the read began.
    private static IEnumerable<string> OutOfDate(IEnumerable<SeenInstruction> crane)
    {
        var firstSightings = crane.GroupBy(seen => seen.Number).Select(same => same.MinBy(seen => seen.SeenAt)!).ToList();
        return
            from read in crane
            let newer = firstSightings.Find(seen => seen.Number > read.Number && seen.SeenAt < read.AskedAt)
            where newer is not null
            select $"{read} was given after {newer}";
    }

    private static IEnumerable<string> Split(List<FinalView> views) => views
        .Where(view => view.Members != views.Count || view.Planner is null || view.Planner != views[0].Planner)
        .Select(view => $"{view.Node} counts {view.Members} of {views.Count} nodes, with the planner on {view.Planner}");
}
