using System.Globalization;
using YcActors.Yard.Jobs;

namespace YcActors.Yard.Past;

internal enum Grouping { All, Hour, Crane, Block, Work, Vessel, QuayCrane }

/// <summary>What some finished jobs add up to. Waits are null where no truck's wait is known.</summary>
/// <param name="Key">The hour's start, or the group's name. Empty for the lifts that named no crane or no work.</param>
/// <param name="Lifts">All of them, the rehandles too.</param>
/// <param name="Trucks">The lifts whose wait is known.</param>
/// <param name="Cancelled">No-shows too.</param>
/// <param name="BusySeconds">From the start of each lift to its finish.</param>
/// <param name="GateTrucks">The lifts for road trucks whose gate pass and start are both known.</param>
/// <param name="Quay">Null where no hand-over is known, and by hour, crane, block or work.</param>
internal sealed record PastFigures(
    string Key,
    int Lifts,
    int Rehandles,
    int Cancelled,
    int Trucks,
    double? MeanWaitSeconds,
    double? P95WaitSeconds,
    double? WorstWaitSeconds,
    double GantryMetres,
    double BusySeconds,
    int GateTrucks,
    double? MeanGateToLiftSeconds,
    double? P95GateToLiftSeconds,
    QuayFigures? Quay);

/// <summary>Adds jobs up as they pass, and keeps only their waits and hand-overs.</summary>
/// <param name="clocks">The zone whose hours count. An hour that its clocks show twice is two groups.</param>
internal sealed class Tally(Grouping by, TimeZoneInfo clocks)
{
    private readonly Dictionary<string, Sums> _groups = by == Grouping.All ? new() { ["all"] = new() } : [];

    /// <summary>In the order in which people count: YC2 before YC10.</summary>
    public PastFigures[] Figures =>
    [
        .. _groups.OrderBy(group => group.Key.Length).ThenBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => group.Value.Of(group.Key)),
    ];

    /// <param name="gate">When its vehicle came in by a gate, on this visit.</param>
    public void Add(PastJob job, DateTimeOffset? gate)
    {
        var unnamed = job.Ending == JobEnding.Done ? "" : null;
        var key = by switch
        {
            Grouping.Hour => HourOf(job.Time),
            Grouping.Crane => job.Crane ?? unnamed,
            Grouping.Block => job.Place.Block,
            Grouping.Work => job.Work?.ToString().ToLowerInvariant() ?? unnamed,
            Grouping.Vessel => job.Vessel,
            Grouping.QuayCrane => job.QuayCrane,
            _ => "all",
        };
        if (key is null)
            return;

        // Any other group has only some of a quay crane's boxes from those hours, which say nothing of its pace.
        var countsQuay = by is Grouping.All or Grouping.Vessel or Grouping.QuayCrane;
        (_groups.GetValueOrDefault(key) ?? (_groups[key] = new())).Add(job, gate, countsQuay);
    }

    private string HourOf(DateTimeOffset time) => time.UtcDateTime
        .AddTicks(-(time.In(clocks).Ticks % TimeSpan.TicksPerHour))
        .ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    private sealed class Sums
    {
        private readonly List<TimeSpan> _waits = [], _fromGate = [];
        private readonly List<(string, string?, DateTimeOffset)> _handOvers = [];
        private int _lifts, _rehandles, _cancelled;
        private double _metres, _busy;

        public void Add(PastJob job, DateTimeOffset? gate, bool countsQuay)
        {
            if (job.Ending != JobEnding.Done)
            {
                _cancelled++;
                return;
            }

            _lifts++;
            _rehandles += job.For is null ? 0 : 1;
            _metres += job.GantryMetres;
            _busy += job.Took?.TotalSeconds ?? 0;
            if (job.WaitSeconds is { } wait)
                _waits.Add(TimeSpan.FromSeconds(wait));
            if (job.IsForRoad && job.Start - gate is { } inside)
                _fromGate.Add(inside);
            if (countsQuay && job is { QuayCrane: { } quayCrane, HandedOverAt: { } time })
                _handOvers.Add((quayCrane, job.Vessel, time));
        }

        public PastFigures Of(string key)
        {
            var (waits, fromGate) = (new Waits(_waits), new Waits(_fromGate));
            static double? Known(Waits of, double seconds) => of.Count == 0 ? null : Math.Round(seconds, 3);
            return new(
                key, _lifts, _rehandles, _cancelled, waits.Count,
                Known(waits, waits.Mean), Known(waits, waits.P95), Known(waits, waits.Worst),
                Math.Round(_metres, 1), Math.Round(_busy, 3),
                fromGate.Count, Known(fromGate, fromGate.Mean), Known(fromGate, fromGate.P95),
                QuayFigures.Of(_handOvers));
        }
    }
}
