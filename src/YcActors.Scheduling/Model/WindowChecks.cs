namespace YcActors.Scheduling.Model;

/// <summary>Refuses a window that has no order, in words for the person who wrote it.</summary>
internal static class WindowChecks
{
    public const int MostJobs = 5000;

    private const double LargestWeight = 1_000_000;

    /// <summary>Checks every field, and returns each id's position in the window.</summary>
    public static Dictionary<string, int> IndexJobs(Window window)
    {
        ArgumentNullException.ThrowIfNull(window);
        if (window.Jobs.Count > MostJobs)
        {
            throw new ArgumentException(
                $"The window has {window.Jobs.Count} jobs, and the limit is {MostJobs}. "
                + "Split it into shorter windows.");
        }
        if (!window.Gantry.Has(window.StartSlot))
            throw new ArgumentException($"The crane starts in slot {window.StartSlot}, but {window.Gantry.Extent}.");
        if (window.OvertakeLimit < TimeSpan.Zero)
            throw new ArgumentException("The overtake limit is negative.");
        if (window.LatenessFactor is not (>= 0 and <= LargestWeight))
            throw new ArgumentException($"The lateness factor must be from 0 to {LargestWeight}.");

        var positions = new Dictionary<string, int>(window.Jobs.Count);
        for (var at = 0; at < window.Jobs.Count; at++)
        {
            var job = window.Jobs[at];
            if (job?.Id is null)
                throw new ArgumentException($"Job number {at + 1} has no id.");
            if (!positions.TryAdd(job.Id, at))
                throw new ArgumentException($"Two jobs have the id '{job.Id}'.");
            if (!window.Gantry.Has(job.Slot))
                throw new ArgumentException($"Job '{job.Id}' is in slot {job.Slot}, but {window.Gantry.Extent}.");
            if (job.Service < TimeSpan.Zero)
                throw new ArgumentException($"Job '{job.Id}' has a negative service time.");
            if (job.Weight is not (>= 0 and <= LargestWeight))
                throw new ArgumentException($"The weight of job '{job.Id}' must be from 0 to {LargestWeight}.");
        }

        if (window.First is { } first)
        {
            if (!positions.TryGetValue(first, out var at))
                throw new ArgumentException($"Job '{first}' is to be served first, but there is no such job.");
            if (window.Jobs[at].After is { } predecessor)
                throw new ArgumentException($"Job '{first}' cannot be served first, because it comes after '{predecessor}'.");
        }
        return positions;
    }

    public static ArgumentException UnknownPredecessor(Job job) =>
        new($"Job '{job.Id}' comes after '{job.After}', but there is no such job.");

    public static ArgumentException Cycle(Window window, Dictionary<string, int> positions, Job member)
    {
        const int Shown = 10;
        List<string> ids = [member.Id];
        do
            ids.Add(window.Jobs[positions[ids[^1]]].After!);
        while (ids[^1] != member.Id && ids.Count <= Shown);
        var chain = string.Join(" after ", ids.Select(id => $"'{id}'")) + (ids[^1] == member.Id ? "" : " and so on");
        return new($"No job can go first in the cycle {chain}.");
    }

    public static ArgumentException TooLarge() =>
        new("The times and weights are too large to add up exactly. Check their units, and count times from when the crane is free.");
}
