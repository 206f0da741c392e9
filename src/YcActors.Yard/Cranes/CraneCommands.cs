using System.Collections.Immutable;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Cranes;

/// <summary>A command about one crane.</summary>
internal abstract record CraneCommand(string CraneId, DateTimeOffset At) : TimedCommand(At);

/// <summary>Where the crane is, and the number of the instruction that it follows.</summary>
internal sealed record ReportPosition(string CraneId, DateTimeOffset At, Place Place, long? Following = null)
    : CraneCommand(CraneId, At);

/// <summary>
/// What a lift's start or end says about its crane. The job's row makes this, since it knows the place.
/// </summary>
internal sealed record ReportLift(string CraneId, DateTimeOffset At, string JobId, Place Place, bool Ended)
    : CraneCommand(CraneId, At)
{
    /// <summary>
    /// The job has had another place, where the driver may have lifted it before hearing of the move.
    /// </summary>
    public bool JobHasMoved { get; init; }

    /// <summary>
    /// The number of the first instruction that named the job. It was lifted under that or a later one.
    /// </summary>
    public long? FirstInstruction { get; init; }

    /// <summary>This crane had been heard to start the lift.</summary>
    public bool WasStarted { get; init; }
}

/// <summary>An operator says where the crane is. With no place, it is parked off the rails.</summary>
internal sealed record PlaceCrane(string CraneId, DateTimeOffset At, Place? Place) : CraneCommand(CraneId, At);

internal sealed record StopCrane(string CraneId, DateTimeOffset At) : CraneCommand(CraneId, At);

internal sealed record ResumeCrane(string CraneId, DateTimeOffset At, long? Hold = null) : CraneCommand(CraneId, At);

/// <summary>The crane asks for the first job of its plan, or for none.</summary>
internal sealed record ProposeNext(string CraneId, DateTimeOffset At, string? JobId) : CraneCommand(CraneId, At);

/// <summary>Serve this job next, whatever it costs. No job removes the pin.</summary>
internal sealed record PinJob(string CraneId, DateTimeOffset At, string? JobId) : CraneCommand(CraneId, At);

internal sealed record TransferCrane(string CraneId, DateTimeOffset At, string ToRow) : CraneCommand(CraneId, At)
{
    /// <summary>The crossing to enter by, if the crane can get to it. Otherwise it takes the quickest.</summary>
    public Place? Entry { get; init; }
}

internal sealed record CallOffTransfer(string CraneId, DateTimeOffset At, string ToRow) : CraneCommand(CraneId, At);

/// <summary>Replaces all of the crane's breaks.</summary>
internal sealed record SetBreaks(string CraneId, DateTimeOffset At, ImmutableArray<DriverBreak> Breaks)
    : CraneCommand(CraneId, At);
