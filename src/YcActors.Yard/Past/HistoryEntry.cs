using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Vehicles;
using YcActors.Yard.Zones;

namespace YcActors.Yard.Past;

/// <summary>Something for the history. Storing it a second time changes nothing.</summary>
internal abstract record HistoryEntry(DateTimeOffset Time);

internal enum JobEnding { Done, Cancelled, Expired, Reopened }

/// <summary>A finished job. <paramref name="Time"/> is when it finished.</summary>
/// <param name="Life">Tells apart the jobs that have had this id.</param>
/// <param name="Version">Of two entries for one life, the one with the higher version stands.</param>
internal sealed record PastJob(
    string Id, long Life, long Version, JobEnding Ending, DateTimeOffset Time, string Row, Place Place)
    : HistoryEntry(Time)
{
    public string? Crane { get; init; }

    public LiftKind? Kind { get; init; }

    public int? Stack { get; init; }

    public int? Tier { get; init; }

    public string? Container { get; init; }

    public string? Vehicle { get; init; }

    /// <summary>For a rehandle, the job whose box it dug out.</summary>
    public string? For { get; init; }

    public string? After { get; init; }

    public Work? Work { get; init; }

    public string? Vessel { get; init; }

    public string? QuayCrane { get; init; }

    public double? Sequence { get; init; }

    /// <summary>A load's comes after its finish, and so in a later version.</summary>
    public DateTimeOffset? HandedOverAt { get; init; }

    /// <summary>The weight in force: its own, or else its work's.</summary>
    public double Weight { get; init; } = 1;

    public DateTimeOffset? Due { get; init; }

    /// <summary>The lift time that the job was announced with.</summary>
    public TimeSpan? Service { get; init; }

    public DateTimeOffset? Announced { get; init; }

    public DateTimeOffset? Arrival { get; init; }

    public ArrivalSource? ArrivalSource { get; init; }

    public DateTimeOffset? Start { get; init; }

    /// <summary>Null unless a truck was served, and the lift's start was reported.</summary>
    public double? WaitSeconds { get; init; }

    /// <summary>How far its crane was seen to travel since its last lift.</summary>
    public double GantryMetres { get; init; }

    /// <summary>The driver had no instructions from us.</summary>
    public bool Shadow { get; init; }

    public TimeSpan? Took => Start <= Time ? Time - Start : null;

    /// <summary>A job that names no work is taken for a road truck's.</summary>
    public bool IsForRoad => For is null && Work is null or Jobs.Work.Receive or Jobs.Work.Deliver;

    // Stored format 1 did not keep when a job was announced, and had one life for each id.
    public static long LifeOf(YardJob job) => job.AnnouncedAt?.ToUnixTimeMilliseconds() ?? 0;

    public static PastJob Of(YardJob job)
    {
        var ending = job.State == JobState.Done ? JobEnding.Done
            : job.Expired ? JobEnding.Expired
            : JobEnding.Cancelled;
        return new(job.Id, LifeOf(job), job.Version, ending, job.ClosedAt ?? job.DetailsAsOf, job.Row, job.Place)
        {
            Crane = job.Crane,
            Kind = job.Kind,
            Stack = job.Where.Stack,
            Tier = job.Where.Tier,
            Container = job.ContainerId,
            Vehicle = job.VehicleId,
            For = job.For,
            After = job.After,
            Work = job.Purpose,
            Vessel = job.Vessel,
            QuayCrane = job.QuayCrane,
            Sequence = job.Sequence,
            HandedOverAt = job.HandedOverAt,
            Weight = job.Weight,
            Due = job.ShownDue,
            Service = job.Service,
            Announced = job.AnnouncedAt,
            Arrival = job.Arrival,
            ArrivalSource = job.ArrivalSource,
            Start = job.StartedAt,
            WaitSeconds = job.HasTruck && job.StartedAt - job.Arrival is { } wait
                ? Math.Round(Waits.Seconds(wait), 3)
                : null,
        };
    }
}

/// <summary>The job is open. If an earlier version had finished, that was a mistake, and no longer counts.</summary>
internal sealed record StillOpen(string Id, long Life, long Version) : HistoryEntry(DateTimeOffset.MaxValue)
{
    public static StillOpen Of(YardJob job) => new(job.Id, PastJob.LifeOf(job), job.Version);
}

internal enum PastEventKind { Stop, Resume, RowChange, Action, Gate }

/// <summary>Anything else that is remembered.</summary>
/// <param name="Key">The same whenever this event is worked out again, and different for every other.</param>
internal sealed record PastEvent(string Key, PastEventKind Kind, DateTimeOffset Time, string What) : HistoryEntry(Time)
{
    public string? Crane { get; init; }

    public string? Vehicle { get; init; }

    public string? Row { get; init; }

    public string? Operator { get; init; }

    public static PastEvent Of(string vehicle, GatePass pass) =>
        new($"gate/{pass.At.UtcTicks}/{vehicle}", PastEventKind.Gate, pass.At, $"passed gate '{pass.Gate}'")
        {
            Vehicle = vehicle,
        };

    /// <summary>Every other answer to a proposal reaches the crane's row, and is remembered there.</summary>
    public static IEnumerable<PastEvent> Declines(ZoneLog before, ZoneLog after) =>
        from transfer in after.Transfers
        where transfer is { State: ProposalState.Declined, By: not null }
            && before.FindTransfer(transfer.Id)?.State == ProposalState.Proposed
        let what = $"declined to send crane '{transfer.Advice.CraneId}' to row '{transfer.Advice.ToRow}'"
        select Action($"decline/{transfer.Id}", transfer.DecidedAt!.Value, transfer.By!, what);

    /// <summary>An operator's action that no row stores.</summary>
    public static PastEvent Action(string key, DateTimeOffset time, string by, string what) =>
        new(key, PastEventKind.Action, time, what) { Operator = by };
}
