using System.Collections.Immutable;

namespace YcActors.Yard.Quay;

/// <summary>News of the quay that is about no one job.</summary>
internal abstract record QuayCommand(DateTimeOffset At) : TimedCommand(At);

internal abstract record QueueCommand(string QuayCrane, DateTimeOffset At) : QuayCommand(At);

internal sealed record StopQuayCrane(string QuayCrane, DateTimeOffset At) : QueueCommand(QuayCrane, At)
{
    public DateTimeOffset? Until { get; init; }
}

internal sealed record ResumeQuayCrane(string QuayCrane, DateTimeOffset At) : QueueCommand(QuayCrane, At);

internal sealed record ExpectVessel(string Vessel, DateTimeOffset At, DateTimeOffset Start) : QuayCommand(At);

/// <summary>A queue tells one row the new times of its jobs there, all in one write.</summary>
/// <param name="Heard">When the quay last had news. An arrival that was announced since then stands.</param>
internal sealed record TimeJobs(
    string QuayCrane, DateTimeOffset AsOf, DateTimeOffset? Heard, ImmutableArray<Timing> Jobs) : Command;

/// <param name="Version">Of the job, as the queue knows it.</param>
/// <param name="Tolerance">A smaller change is not worth a write.</param>
internal sealed record Timing(
    string JobId, long Version, DateTimeOffset Arrival, DateTimeOffset Due, string? Twin, TimeSpan Tolerance)
{
    public bool DiffersFrom(DateTimeOffset? arrival, DateTimeOffset due, string? twin) =>
        (Arrival - arrival)?.Duration() >= Tolerance || (Due - due).Duration() >= Tolerance || Twin != twin;
}
