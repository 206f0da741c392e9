using YcActors.Scheduling;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Runtime;

/// <summary>What the actors of one node need to know.</summary>
internal sealed record DispatcherSettings(Terminal Terminal)
{
    public Algorithm Algorithm { get; init; } = Algorithm.Rbta;

    /// <summary>The yard's time, which the demo runs fast. Time-outs and search budgets are always in real time.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>What the database held as this node started.</summary>
    public StartUpFindings Findings { get; init; } = StartUpFindings.None;

    /// <summary>The real time after which a silent vehicle is put out of memory. Its jobs and its gate pass stay stored.</summary>
    public TimeSpan VehicleSilence { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>The real time after which a silent job's actor is put out of memory. A row keeps a job that has left it for twice as long.</summary>
    public TimeSpan JobSilence { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The real time between two looks at <see cref="Clock"/> when nothing happens.</summary>
    public TimeSpan Tick { get; init; } = TimeSpan.FromSeconds(1);
}
