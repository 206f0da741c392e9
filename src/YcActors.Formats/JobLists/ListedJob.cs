using YcActors.Formats.Times;
using YcActors.Scheduling;
using YcActors.Yard.Layout;

namespace YcActors.Formats.JobLists;

/// <summary>One row of a job list. Times count from when the crane is free, and the slot is within the block.</summary>
internal sealed record ListedJob(string Id, string? Block, int Slot, TimeSpan Arrival)
{
    public TimeSpan? Service { get; init; }

    public double Weight { get; init; } = 1;

    public TimeSpan? Due { get; init; }

    /// <summary>The id of another job in the list. There is no cycle.</summary>
    public string? After { get; init; }

    public Job ToJob(int railSlot, TimeSpan usualService) =>
        new(Id, railSlot, Arrival, Service ?? usualService) { Weight = Weight, Due = Due, After = After };
}

internal sealed record JobListOptions : ReadingOptions
{
    /// <summary>With one, every job has a block of it and a slot in that block.</summary>
    public Terminal? Terminal { get; init; }

    /// <summary>The slots that the travel times cover, where those are measured.</summary>
    public int? MeasuredSlots { get; init; }

    /// <summary>When the crane is free. By default, at the first arrival.</summary>
    public WrittenTime? Now { get; init; }
}
