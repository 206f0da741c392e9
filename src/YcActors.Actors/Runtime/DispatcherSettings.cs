using System.Runtime.CompilerServices;
using YcActors.Scheduling;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Runtime;

/// <summary>What the actors of one node need to know.</summary>
internal sealed record DispatcherSettings
{
    private readonly StrongBox<Edition> _latest;

    public DispatcherSettings(Terminal terminal) =>
        _latest = new(new Edition(terminal, StartUpFindings.Fresh(terminal)));

    /// <summary>It changes with each reload and each learnt time, so ask for it again at each use.</summary>
    public Terminal Terminal => Edition.Terminal;

    public Edition Edition => PinnedTo ?? _latest.Value!;

    public Algorithm Algorithm { get; init; } = Algorithm.Rbta;

    /// <summary>The yard's time, which the demo runs fast. Time-outs and search budgets are always in real time.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Whether the dispatcher only listens and plans, and instructs nobody.</summary>
    public bool Shadow { get; init; }

    /// <summary>How long history, finished jobs and silent vehicles are kept. Null for good.</summary>
    public TimeSpan? Keep { get; init; }

    /// <summary>The real time after which a silent vehicle is put out of memory. Its jobs and its gate pass stay stored.</summary>
    public TimeSpan VehicleSilence { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>With this many vehicles in memory, a node follows a new one only while it has a job.</summary>
    public int MostVehicles { get; init; } = 25_000;

    /// <summary>The real time after which a silent job's actor is put out of memory. A row keeps a job that has left it for twice as long.</summary>
    public TimeSpan JobSilence { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The real time between two looks at <see cref="Clock"/> when nothing happens.</summary>
    public TimeSpan Tick { get; init; } = TimeSpan.FromSeconds(1);

    private Edition? PinnedTo { get; init; }

    /// <summary>For an actor whose state fits one layout. It sees learnt times, and a reload restarts it.</summary>
    public DispatcherSettings Pinned() => this with { PinnedTo = _latest.Value };

    /// <summary>Puts a terminal file in force, for all copies of these settings that are not pinned.</summary>
    public void Adopt(Terminal terminal, StartUpFindings findings)
    {
        var listening = terminal.Dispatch with { Shadow = true, AutomaticTransfers = false };
        _latest.Value = new Edition(Shadow ? terminal with { Dispatch = listening } : terminal, findings);
    }
}
