using Microsoft.Extensions.Hosting;
using YcActors.Actors.Hosting;

namespace YcActors.Connectors.Sources;

/// <summary>
/// Runs connectors from when the yard has started until the node stops. Each survives its own faults.
/// </summary>
internal sealed class Duties(Dispatcher dispatcher, IReadOnlyList<Func<CancellationToken, Task>> duties)
    : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        try
        {
            await dispatcher.Started(stoppingToken);
            await Task.WhenAll(duties.Select(duty => Task.Run(() => duty(stoppingToken))));
        }
        catch (Exception) when (stoppingToken.IsCancellationRequested)
        {
            // Whatever was not acknowledged is still at its source.
        }
    }
}
