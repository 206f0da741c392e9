using System.Collections.Immutable;
using YcActors.Yard.Jobs;

namespace YcActors.Yard.Quay;

internal sealed record VesselStart(string Vessel, DateTimeOffset Start, DateTimeOffset AsOf);

internal sealed record QuayStop(DateTimeOffset At, DateTimeOffset? Until);

/// <summary>
/// What is stored of a quay crane. Of each fact the newest stands, so news may come late, twice or in any order.
/// A journal entry is a queue too, which holds only what is new.
/// </summary>
internal sealed record WorkQueue
{
    public const int MostJobs = 10_000, MostVessels = 100;

    /// <summary>Enough for an hour of twin lifts, and to learn from.</summary>
    private const int DoneKept = 150;

    private static readonly Comparer<QueuedJob> InTurn = Comparer<QueuedJob>.Create((one, other) =>
        (one.Rank, one.AnnouncedAt).CompareTo((other.Rank, other.AnnouncedAt)) is var order and not 0
            ? order
            : string.CompareOrdinal(one.Id, other.Id));

    /// <summary>By sequence. The last ones that the yard has done are still among them.</summary>
    public ImmutableArray<QueuedJob> Jobs { get; init; } = [];

    public ImmutableArray<VesselStart> Vessels { get; init; } = [];

    public QuayStop? Stop { get; init; }

    public DateTimeOffset? ResumedAt { get; init; }

    public int OpenJobs => Jobs.Count(job => job.State != JobState.Done);

    public QueuedJob? Find(string id) => Jobs.FirstOrDefault(job => job.Id == id);

    /// <summary>This very queue, if the news adds nothing.</summary>
    public WorkQueue With(WorkQueue news)
    {
        var jobs = Jobs.IsEmpty && news.Jobs.Length > 1 ? news.Jobs : news.Jobs.Aggregate(Jobs, With);
        var next = new WorkQueue
        {
            Jobs = jobs,
            Vessels = news.Vessels.Aggregate(Vessels, (known, told) => With(known, told, jobs)),
            Stop = news.Stop is { } stop && !(stop.At < Stop?.At) ? stop : Stop,
            ResumedAt = news.ResumedAt is { } resumed && !(resumed < ResumedAt) ? resumed : ResumedAt,
        };
        return next == this ? this : next;
    }

    public Refusal? WhyNoRoom(string quayCrane, AnnounceJob job) =>
        Jobs.Length >= MostJobs && OpenJobs >= MostJobs && Find(job.JobId) is null
            ? Refusal.Conflict(
                "quayCrane", $"quay crane '{quayCrane}' already has {MostJobs} open jobs, which is the limit")
            : job.Vessel is not null && !Jobs.Any(other => other.Vessel == job.Vessel)
                && Jobs.Where(other => other.IsPending).DistinctBy(other => other.Vessel).Count() >= MostVessels
            ? Refusal.Conflict(
                "vessel", $"quay crane '{quayCrane}' already has jobs for {MostVessels} vessels, which is the limit")
            : null;

    private static ImmutableArray<QueuedJob> With(ImmutableArray<QueuedJob> jobs, QueuedJob job)
    {
        var known = jobs.FirstOrDefault(other => other.Id == job.Id);
        if (!job.IsNewerThan(known))
            return jobs;

        var others = known is null ? jobs : jobs.Remove(known, ReferenceEqualityComparer.Instance);
        if (job.State == JobState.Cancelled)
            return others;

        var all = others.Insert(~others.BinarySearch(job, InTurn), job);
        var done = job.State == JobState.Done ? all.Where(other => other.State == JobState.Done).ToList() : [];
        return done.Count <= DoneKept
            ? all
            : all.Remove(done.MinBy(other => other.LiftEnd)!, ReferenceEqualityComparer.Instance);
    }

    // A vessel's jobs may be about to come, so the latest starts are kept even without any.
    private static ImmutableArray<VesselStart> With(
        ImmutableArray<VesselStart> known, VesselStart told, ImmutableArray<QueuedJob> jobs)
    {
        if (known.Any(other => other == told || (other.Vessel == told.Vessel && other.AsOf > told.AsOf)))
            return known;

        var (all, needed) = (known.RemoveAll(other => other.Vessel == told.Vessel), jobs.Select(job => job.Vessel));
        var spare = all.Length < MostVessels ? [] : all.ExceptBy(needed, other => other.Vessel);
        return all.RemoveRange(spare.SkipLast(MostVessels / 2)).Add(told);
    }
}
