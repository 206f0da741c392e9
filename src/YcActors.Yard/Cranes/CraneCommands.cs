using YcActors.Yard.Layout;

namespace YcActors.Yard.Cranes;

/// <summary>A command about one crane. <c>At</c> is when it happened, which may be long before it is heard.</summary>
internal abstract record CraneCommand(string CraneId, DateTimeOffset At) : Command;

/// <summary>Where the crane is, and the number of the instruction that it follows.</summary>
internal sealed record ReportPosition(string CraneId, DateTimeOffset At, Place Place, long? Following = null) : CraneCommand(CraneId, At);

internal sealed record StopCrane(string CraneId, DateTimeOffset At) : CraneCommand(CraneId, At);

internal sealed record ResumeCrane(string CraneId, DateTimeOffset At) : CraneCommand(CraneId, At);

/// <summary>The crane asks for the first job of its plan, or for none.</summary>
internal sealed record ProposeNext(string CraneId, DateTimeOffset At, string? JobId) : CraneCommand(CraneId, At);

/// <summary>Serve this job next, whatever it costs. No job removes the pin.</summary>
internal sealed record PinJob(string CraneId, DateTimeOffset At, string? JobId) : CraneCommand(CraneId, At);

internal sealed record TransferCrane(string CraneId, DateTimeOffset At, string ToRow) : CraneCommand(CraneId, At);
