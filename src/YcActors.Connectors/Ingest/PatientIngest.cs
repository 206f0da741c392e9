using Microsoft.Extensions.Logging;
using YcActors.Actors.Runtime;
using YcActors.Formats.Events;

namespace YcActors.Connectors.Ingest;

/// <summary>For a transport that keeps what we have not acknowledged, and so can wait where HTTP is refused.</summary>
internal sealed class PatientIngest(EventIngest ingest, Pause pause, ILogger<PatientIngest> log)
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromMilliseconds(500);

    /// <summary>Tries until every event is durable or rejected. Acknowledge them only then.</summary>
    public async Task<EventResult[]> Apply(YardEvent[] events, CancellationToken cancel)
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
                    log.LogWarning("Messages from the broker must wait: {Cause}", fault.Message);
                await Task.Delay(RetryAfter, cancel);
            }
        }
    }
}
