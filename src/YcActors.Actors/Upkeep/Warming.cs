using System.Diagnostics;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;

namespace YcActors.Actors.Upkeep;

/// <summary>
/// Rows and cranes start by themselves, but an event also needs its book of receipts, which may hold a whole day, and
/// the shards of jobs and vehicles, which may still be leaving a dead node. A node is ready once those answer promptly.
/// </summary>
internal static class Warming
{
    private const int MostSlowRounds = 5;

    private static readonly TimeSpan Prompt = TimeSpan.FromMilliseconds(500);

    public static async Task UntilPrompt(Regions regions, CancellationToken cancel)
    {
        for (var slowRounds = 0; slowRounds < MostSlowRounds;)
        {
            var started = Stopwatch.GetTimestamp();
            try
            {
                await Task.WhenAll(Pings(regions)).WaitAsync(cancel);
                slowRounds = Stopwatch.GetElapsedTime(started) < Prompt ? MostSlowRounds : slowRounds + 1;
            }
            catch (UnavailableException)
            {
                await Task.Delay(Prompt, cancel);
            }
        }
    }

    // No job or vehicle has an empty id, and a ping stores nothing.
    private static IEnumerable<Task> Pings(Regions regions) => Enumerable.Range(0, Submit.Books)
        .Select(book => regions.Receipts.Request<Ping>(new Ping($"{Submit.Kind}-{book}")))
        .Append(regions.Jobs.Request<Ping>(new Ping(new ToJob("").EntityId)))
        .Append(regions.Vehicles.Request<Ping>(new Ping(new ReadVehicle("").EntityId)))
        .Append(regions.Of<ToEarlyEvents>().Request<Ping>(new Ping($"{ToEarlyEvents.Kind}-0")));
}
