using Microsoft.Extensions.Logging;
using YcActors.Actors.Runtime;
using YcActors.Actors.Vehicles;
using YcActors.Formats.Events;
using YcActors.Yard.Vehicles;

namespace YcActors.Connectors.Ingest;

/// <summary>For a transport that keeps what we have not acknowledged, and so can wait where HTTP is refused.</summary>
internal sealed class PatientIngest(
    EventIngest ingest, Pause pause, DispatcherSettings settings, ILogger<PatientIngest> log)
{
    // So many fixes at once have been kept waiting.
    private const int Backlog = 256;

    private static readonly TimeSpan RetryAfter = TimeSpan.FromMilliseconds(500);

    /// <summary>
    /// Tries until every event is durable or rejected. Acknowledge them only then. A backlog of fixes goes after the
    /// other events, and those that are too old to be used never reach their vehicles.
    /// </summary>
    public async Task<EventResult[]> Apply(YardEvent[] events, CancellationToken cancel)
    {
        if (events.Count(next => next.Command is LocateVehicle) < Backlog)
            return await InOrder(events, cancel);

        var (now, results) = (settings.Clock.GetUtcNow(), new EventResult[events.Length]);
        var byStaleness = events.Index()
            .ToLookup(next => next.Item.Command is LocateVehicle seen ? Track.IsStale(seen.Fix, now) : (bool?)null);
        foreach (var some in new[] { byStaleness[null], byStaleness[false] })
        {
            foreach (var (next, result) in some.Zip(await InOrder([.. some.Select(next => next.Item)], cancel)))
                results[next.Index] = result;
        }

        foreach (var (at, stale) in byStaleness[true])
            results[at] = EventIngest.Conclude(stale, new Reply { Unused = FixFault.Stale });
        VehicleMetrics.CountFixes(FixFault.Stale, byStaleness[true].Count());
        return results;
    }

    private async Task<EventResult[]> InOrder(YardEvent[] events, CancellationToken cancel)
    {
        for (var tries = 0; ; tries++)
        {
            try
            {
                using var pass = await pause.Enter();
                return await ingest.Apply(events).WaitAsync(cancel);
            }
            catch (Exception fault) when (fault is UnavailableException or OverloadedException)
            {
                if (tries == 0)
                    log.LogWarning("Messages from a broker or a folder must wait: {Cause}", fault.Message);
                await Task.Delay(RetryAfter, cancel);
            }
        }
    }
}
