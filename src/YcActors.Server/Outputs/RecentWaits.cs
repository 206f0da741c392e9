using YcActors.Actors.Boards;
using YcActors.Yard.Jobs;

namespace YcActors.Server.Outputs;

internal sealed record WaitsView(int Vehicles, double MeanSeconds, double WorstSeconds);

/// <summary>How long the last hour's vehicles waited. Every node hears every row, so each keeps its own count, from when it started.</summary>
internal sealed class RecentWaits(Board board) : BackgroundService
{
    private static readonly TimeSpan Span = TimeSpan.FromHours(1);

    private readonly Dictionary<string, (DateTimeOffset Start, TimeSpan Wait)> _served = [];
    private DateTimeOffset _prunedAt;

    /// <summary>A vehicle that still waits counts with its wait so far, so a stuck one cannot hide. Null where there has been none.</summary>
    public WaitsView? At(DateTimeOffset now)
    {
        var waits = board.Picture.Rows.Values
            .SelectMany(row => row.Jobs)
            .Where(job => job is { State: JobState.Waiting, HasTruck: true, Arrival: not null })
            .Select(job => now - job.Arrival!.Value)
            .ToList();
        lock (_served)
            waits.AddRange(_served.Values.Where(lift => now - lift.Start <= Span).Select(lift => lift.Wait));

        return new Waits(waits) is { Count: > 0 } all
            ? new WaitsView(all.Count, Math.Round(all.Mean, 3), Math.Round(all.Worst, 3))
            : null;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (true)
        {
            using var subscription = board.Subscribe();
            Count(subscription.Picture.Rows.Values.SelectMany(row => row.Jobs.Concat(row.DepartedJobs)));
            await foreach (var news in subscription.News.ReadAllAsync(stoppingToken))
                Count((news as RowUpdated)?.Change.Jobs ?? []);
        }
    }

    private void Count(IEnumerable<YardJob> jobs)
    {
        lock (_served)
        {
            foreach (var job in jobs)
            {
                // An aborted lift has no start any more, and its vehicle waits again.
                if (job is { HasTruck: true, StartedAt: { } start, Arrival: { } arrival })
                    Add(job.Id, start, start - arrival);
                else
                    _served.Remove(job.Id);
            }
        }
    }

    private void Add(string jobId, DateTimeOffset start, TimeSpan wait)
    {
        _served[jobId] = (start, wait);
        if (start - _prunedAt < Span)
            return;

        _prunedAt = start;
        foreach (var (id, _) in _served.Where(lift => start - lift.Value.Start > Span * 2))
            _served.Remove(id);
    }
}
