using YcActors.Yard.Layout;

namespace YcActors.Yard.Jobs;

/// <summary>Jobs that no truck waits for: the terminal's housekeeping shifts, and our own rehandles.</summary>
internal static class Shifts
{
    /// <summary>
    /// A housekeeping shift only fills idle time for this long, and then counts like a waiting truck.
    /// </summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(30);

    private const string Prefix = "dig.";

    /// <summary>A rehandle's id names its row, since no announcement has shown its events the way there.</summary>
    public static string RehandleId(string row, long number) => FormattableString.Invariant($"{Prefix}{row}.{number}");

    public static string? RowOfRehandle(string id) =>
        id.StartsWith(Prefix, StringComparison.Ordinal) && id.LastIndexOf('.') is var dot && dot > Prefix.Length
        && id.AsSpan(dot + 1) is [_, ..] number && !number.ContainsAnyExceptInRange('0', '9')
            ? id[Prefix.Length..dot]
            : null;

    /// <summary>A shift has no truck to wait for. Its arrival is the time from which it may be done.</summary>
    public static YardJob Readied(YardJob? before, YardJob job, JobCommand command)
    {
        if (job is { IsPending: false } || (job.HasTruck && before?.HasTruck != false))
            return job;
        if (job.HasTruck)
            return job.ArrivalSource == ArrivalSource.Observed ? job : job with { State = JobState.Expected };

        var given = command is AnnounceJob announce && announce.At >= job.DetailsAsOf ? announce.Arrival : null;
        return job with { State = JobState.Waiting, Arrival = given ?? job.Arrival ?? command.At };
    }

    /// <summary>From when a job has a claim on its crane: a rehandle shares its pick's.</summary>
    public static (DateTimeOffset? Arrival, bool Arrived) ClaimOf(YardJob job, JobSet open) => job switch
    {
        { HasTruck: true } => (job.Arrival, job.State == JobState.Waiting),
        _ when open.Find(job.For) is { For: null, Arrival: not null } wanted => ClaimOf(wanted, open),
        { Arrival: { } ready } =>
            (Times.Later(ready, Times.Earlier(ready + Patience, job.Due - Patience ?? ready + Patience)), true),
        _ => (null, true),
    };

    /// <summary>The other bay to which a shift takes its crane, if there is one in the row.</summary>
    public static int? FarSlot(this Row row, YardJob job) =>
        job.Destination?.Place is { } to && to != job.Place && row.Contains(to) ? row.SlotOf(to) : null;
}
