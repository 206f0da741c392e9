using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>
/// Keeps far-off jobs out of a row's work, so that they neither slow nor shut out the trucks of today.
/// </summary>
internal static class Horizon
{
    public const int MostOpenJobs = 50_000;

    private static readonly Deferral Later = new(DeferralKind.Later, "its vehicle is not due for a long while");

    /// <summary>The job as the row's rules are to see it: whether it is far off is judged anew.</summary>
    public static YardJob Unshelved(this YardJob job) => job.IsShelved ? job with { Deferral = null } : job;

    /// <summary>Takes the jobs off the shelf that have come within the horizon, or have been pinned.</summary>
    public static RowState BringIn(RowState row, DispatchSettings settings, DateTimeOffset now) =>
        row.LaterJobs.Count == 0 ? row : row.LaterJobs.ArrivingBy(now + settings.Horizon)
            .Concat(row.Cranes.Select(crane => row.LaterJobs.Find(crane.Pin)).OfType<YardJob>())
            .Aggregate(row, (next, job) => next.With(job.Unshelved()));

    /// <summary>A shelved job keeps the crane that it would have today, until it comes back.</summary>
    public static RowState Shelve(RowState row, DispatchSettings settings, DateTimeOffset now)
    {
        var edge = now + settings.Horizon;
        foreach (var job in row.Jobs)
        {
            if (IsBeyond(job, edge) && !row.Cranes.Any(crane => crane.Pin == job.Id))
                row = row.With(job with { Deferral = Later });
        }

        return row;
    }

    /// <summary>A new job is refused only for the sake of others that are at least as near.</summary>
    public static Refusal? WhyNoRoom(RowState row, YardJob job, DispatchSettings settings, DateTimeOffset now)
    {
        var rivals = IsBeyond(job, now + settings.Horizon) ? row.OpenJobCount
            : job.Arrival is null || row.Jobs.Count < MostOpenJobs ? row.Jobs.Count
            : row.Jobs.Count(other => other.Arrival is not null);
        return rivals < MostOpenJobs
            ? null
            : Refusal.Conflict("block", $"row '{row.Id}' already has {MostOpenJobs} open jobs, which is the limit");
    }

    private static bool IsBeyond(YardJob job, DateTimeOffset edge) =>
        job.State == JobState.Expected && job.Arrival > edge;
}
