using System.Globalization;
using YcActors.Yard.Jobs;

namespace YcActors.Yard.Past;

internal enum Grouping { All, Hour, Crane, Block }

/// <summary>What some finished jobs add up to. Waits are null where no truck's wait is known.</summary>
/// <param name="Key">The hour's start, the crane or the block. Empty for jobs that had no crane.</param>
/// <param name="Lifts">All of them, the rehandles too.</param>
/// <param name="Trucks">The lifts whose wait is known.</param>
/// <param name="Cancelled">No-shows too.</param>
/// <param name="BusySeconds">From the start of each lift to its finish.</param>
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
    double BusySeconds);

/// <summary>Adds jobs up as they pass, and keeps only their waits.</summary>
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

    public void Add(PastJob job)
    {
        var key = by switch
        {
            Grouping.Hour => HourOf(job.Time),
            Grouping.Crane => job.Crane ?? (job.Ending == JobEnding.Done ? "" : null),
            Grouping.Block => job.Place.Block,
            _ => "all",
        };
        if (key is not null)
            (_groups.GetValueOrDefault(key) ?? (_groups[key] = new())).Add(job);
    }

    private string HourOf(DateTimeOffset time) => time.UtcDateTime
        .AddTicks(-(time.In(clocks).Ticks % TimeSpan.TicksPerHour))
        .ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    private sealed class Sums
    {
        private readonly List<TimeSpan> _waits = [];
        private int _lifts, _rehandles, _cancelled;
        private double _metres, _busy;

        public void Add(PastJob job)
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
        }

        public PastFigures Of(string key)
        {
            var waits = new Waits(_waits);
            double? Known(double seconds) => waits.Count == 0 ? null : Math.Round(seconds, 3);
            return new(
                key, _lifts, _rehandles, _cancelled, waits.Count,
                Known(waits.Mean), Known(waits.P95), Known(waits.Worst), Math.Round(_metres, 1), Math.Round(_busy, 3));
        }
    }
}
