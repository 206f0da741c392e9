using System.Threading.Channels;
using YcActors.Server.Api.Cranes;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Layout;

namespace YcActors.App.Feed;

/// <summary>Runs a simulated yard against a real dispatcher: its reports go out over HTTP, and its cranes obey what comes back.</summary>
/// <param name="Trucks">In order of arrival, and read only as they fall due.</param>
/// <param name="NewPace">Called once the dispatcher has answered.</param>
internal sealed record Feeder(Terminal Terminal, IEnumerable<Truck> Trucks, Func<Pace> NewPace)
{
    /// <summary>Begins the ids of this run's jobs and vehicles.</summary>
    public string IdPrefix { get; init; } = "";

    /// <summary>Does the operator's part after each round. By default that is left to a person.</summary>
    public Func<FedYard, CancellationToken, Task>? Operate { get; init; }

    /// <summary>Runs until it is stopped or its trucks are all served. Null if the dispatcher never answered.</summary>
    /// <param name="link">The dispatcher.</param>
    /// <param name="show">Sees the yard after each round.</param>
    /// <param name="stop">Ends the run, and is no error.</param>
    public async Task<FedYard?> Run(DispatcherLink link, Action<FedYard> show, CancellationToken stop)
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var news = Channel.CreateBounded<object>(10_000);
        var following = Task.CompletedTask;
        FedYard? yard = null;
        try
        {
            // The stream of a node that is starting may lack some cranes. This answer waits for them all.
            var cranes = await link.Get<CraneView[]>("v1/cranes", over.Token);
            following = Follow(link, news.Writer, over);
            await news.Reader.WaitToReadAsync(over.Token);
            yard = new FedYard(this, cranes, new EventSender(link));
            using var rounds = new PeriodicTimer(yard.Pace.Round);
            while (!yard.IsOver && await rounds.WaitForNextTickAsync(over.Token))
            {
                while (news.Reader.TryRead(out var next))
                    yard.Hear(next);
                await yard.Step(over.Token);
                await (Operate?.Invoke(yard, over.Token) ?? Task.CompletedTask);
                show(yard);
            }
        }
        catch (OperationCanceledException) when (over.IsCancellationRequested)
        {
            // Either it was asked to stop, or the stream failed, which is thrown below.
        }
        finally
        {
            await over.CancelAsync();
        }

        await following;
        return yard;
    }

    private static async Task Follow(DispatcherLink link, ChannelWriter<object> news, CancellationTokenSource over)
    {
        try
        {
            await NewsStream.Follow(link, news, over.Token);
        }
        catch (Exception) when (over.IsCancellationRequested)
        {
            // The run has ended, and its connection with it.
        }
        catch
        {
            await over.CancelAsync();
            throw;
        }
    }
}
