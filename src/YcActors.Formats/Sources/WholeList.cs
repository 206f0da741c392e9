using System.Text.Json.Nodes;
using YcActors.Formats.Events;
using YcActors.Yard.Jobs;

namespace YcActors.Formats.Sources;

/// <summary>What the yard has been told of a list of all open work, so that only changes need be sent.</summary>
/// <param name="Jobs">Those that it has announced, and that must be cancelled when they leave it.</param>
/// <param name="Told">A digest of each of its events that was accepted.</param>
internal sealed record WholeList(HashSet<string> Jobs, HashSet<string> Told, DateTimeOffset SavedAt)
{
    // In a file's name, this says that a person has checked a list that has shrunk.
    private const string Confirmation = "confirmed";

    // The last few jobs of a shift may well go at once.
    private const int FewJobs = 4;

    private const string Announced = "yard.job.announced";

    public static WholeList None => new([], [], default);

    /// <summary>A line that is refused still keeps its job on the list.</summary>
    public static WholeList Of(IReadOnlyList<MappedEvent> events, DateTimeOffset savedAt) => new(
        [.. events.Where(made => made.Type == Announced).Select(JobIdOf).OfType<string>()
            .Where(id => id.Length <= EventFields.LongestId)],
        [.. events.Where(made => made.Event.Command is not null).Select(DigestOf)],
        savedAt);

    public bool Has(MappedEvent made) => made.Event.Command is not null && Told.Contains(DigestOf(made));

    public void Forget(MappedEvent made) => Told.Remove(DigestOf(made));

    /// <param name="left">The open jobs that were on the last list, and are not on this one.</param>
    /// <exception cref="BadInputException">It is no list of jobs, or would cancel more than it lists.</exception>
    public void CheckLength(string name, IEnumerable<string> left, IEnumerable<MappedEvent> events)
    {
        if (Jobs.Count == 0 && events.FirstOrDefault(made => made.Type == Announced)?.Event.Refusal is { } refusal)
            throw new Faults(name).Fatal($"No line names a job, so this is not taken for a list. {refusal}");

        var ended = events.Where(made => made.Event.Command is CompleteLift or CancelJob).Select(JobIdOf);
        if (left.Except(ended).Count() is var lost && lost > Math.Max(FewJobs, Jobs.Count)
            && !name.Contains(Confirmation, StringComparison.OrdinalIgnoreCase))
        {
            throw new Faults(name).Fatal($"The list has {Jobs.Count} jobs and would cancel {lost}, so it may be cut "
                + $"short. If it is right, save it again with \"{Confirmation}\" in its name.");
        }
    }

    /// <summary>What is sure while the next list is being applied, in case that is never finished.</summary>
    public WholeList OnTheWayTo(WholeList next) =>
        new([.. Jobs.Union(next.Jobs)], [.. Told.Intersect(next.Told)], SavedAt);

    public static MappedEvent Cancellation(Source source, string job, DateTimeOffset at) => new(
        0, "yard.job.cancelled", at, [], new YardEvent($"/sources/{source.Id}", job, new CancelJob(job, at)));

    // An announcement's time is often that of the export, which changes although the job does not.
    private static string DigestOf(MappedEvent made) => Messages.Digest(
        $"{made.Type} {made.DataText} {(made.IsDated && made.Type != Announced ? made.Time.UtcTicks : 0)}");

    private static string? JobIdOf(MappedEvent made) => (made.Data["jobId"] as JsonValue)?.ToString();
}
