using System.Collections.Immutable;

namespace YcActors.Yard.Jobs;

/// <summary>
/// Jobs that are due beyond the horizon. A row may have tens of thousands, so they are spread over many small parts,
/// and no change, comparison or search for the next one has to go through them all.
/// </summary>
internal sealed class JobShelf
{
    private const int Parts = 128;

    public static readonly JobShelf Empty = new([.. Enumerable.Repeat(new Part(JobSet.Empty), Parts)]);

    private readonly ImmutableArray<Part> _parts;

    private JobShelf(ImmutableArray<Part> parts)
    {
        _parts = parts;
        foreach (var part in parts)
            (Count, FirstArrival) = (Count + part.Jobs.Count, Times.Earlier(FirstArrival, part.FirstArrival));
    }

    public int Count { get; }

    /// <summary>The greatest possible time while the shelf is empty.</summary>
    public DateTimeOffset FirstArrival { get; } = DateTimeOffset.MaxValue;

    public IEnumerable<YardJob> All => In(_ => true);

    public YardJob? Find(string? id) => id is null || Count == 0 ? null : _parts[PartOf(id)].Jobs.Find(id);

    public IEnumerable<YardJob> ArrivingBy(DateTimeOffset time) =>
        FirstArrival > time ? [] : In(part => part.FirstArrival <= time).Where(job => job.Arrival <= time);

    public IEnumerable<YardJob> SuccessorsOf(string id) => In(part => part.HasSuccessors).Where(job => job.After == id);

    public JobShelf With(YardJob job) => Changed(job.Id, jobs => jobs.With(job));

    public JobShelf Without(string id) => Find(id) is null ? this : Changed(id, jobs => jobs.Without(id));

    /// <summary>As <see cref="JobSet.Since"/>, for each part that differs.</summary>
    public IEnumerable<(ImmutableArray<YardJob> Changed, ImmutableArray<string> Gone)> Since(JobShelf earlier) =>
        ReferenceEquals(this, earlier)
            ? []
            : _parts.Zip(earlier._parts).Where(parts => parts.First != parts.Second)
                .Select(parts => parts.First.Jobs.Since(parts.Second.Jobs));

    // Unlike a string's own hash code, this is the same in every run.
    private static int PartOf(string id) => (int)(id.Aggregate(0u, (hash, letter) => (hash * 31) + letter) % Parts);

    private IEnumerable<YardJob> In(Func<Part, bool> isWanted) =>
        Count == 0 ? [] : _parts.Where(isWanted).SelectMany(part => part.Jobs);

    private JobShelf Changed(string id, Func<JobSet, JobSet> change) =>
        new(_parts.SetItem(PartOf(id), new Part(change(_parts[PartOf(id)].Jobs))));

    private sealed class Part
    {
        public Part(JobSet jobs)
        {
            Jobs = jobs;
            foreach (var job in jobs)
            {
                FirstArrival = Times.Earlier(FirstArrival, job.Arrival!.Value);
                HasSuccessors |= job.After is not null;
            }
        }

        public JobSet Jobs { get; }

        public DateTimeOffset FirstArrival { get; } = DateTimeOffset.MaxValue;

        public bool HasSuccessors { get; }
    }
}
