using System.Diagnostics;
using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;
using YcActors.Scheduling;
using YcActors.Yard.Planning;

namespace YcActors.Server.Api.Controls;

/// <summary>Prices a crane's other choices on the search threads, in time that no crane wants.</summary>
internal sealed class Explainer(Dispatcher dispatcher, DispatcherSettings settings, SearchThreads threads)
{
    public const int MostWaiting = 8;

    private static readonly TimeSpan EachSearch = TimeSpan.FromMilliseconds(50);

    // Most explanations are over by then. Giving way at once would leave them unproven in any busy yard.
    private static readonly TimeSpan BeforeGivingWay = TimeSpan.FromMilliseconds(2);

    private int _waiting;

    /// <summary>Null for a crane with nothing to plan.</summary>
    public async Task<Explanation?> Explain(string craneId, CancellationToken cancel)
    {
        var (seen, news) = (await dispatcher.ReadCrane(craneId))!.Value;
        var row = await dispatcher.ReadRow(seen.Row);
        if (row.FindCrane(craneId) is not { } crane)
            return null;

        var window = new CraneProblem(settings.Terminal, CraneBrief.Of(settings.Terminal, row, crane), settings.Clock.GetUtcNow()).Window;
        try
        {
            var why = await RunLast(() => Search(window, news.Plan.Order, cancel)).WaitAsync(Asking.Patience, cancel);
            return why is null ? null : why with { ForcedBy = Explanation.WhatForces(row, crane, window.First) };
        }
        catch (TimeoutException)
        {
            throw new UnavailableException("the cranes' own searches have left no time to spare");
        }
    }

    private Explanation? Search(Window window, IReadOnlyList<string> order, CancellationToken cancel)
    {
        var started = Stopwatch.GetTimestamp();
        var giveWay = StopRule.When(() => cancel.IsCancellationRequested || (threads.IsCraneWaiting && Stopwatch.GetElapsedTime(started) >= BeforeGivingWay));
        return Explanation.Of(window, order, () => StopRule.After(EachSearch, TimeProvider.System).Or(giveWay));
    }

    // A place is held until the work has run, even if the asker has gone, so the threads' queue stays short.
    private Task<Explanation?> RunLast(Func<Explanation?> explain)
    {
        if (Interlocked.Increment(ref _waiting) > MostWaiting)
        {
            Interlocked.Decrement(ref _waiting);
            throw new OverloadedException($"{MostWaiting} explanations are already waiting for the cranes' own searches");
        }

        var work = new Task<Explanation?>(explain, TaskCreationOptions.RunContinuationsAsynchronously);
        threads.RunLast(() =>
        {
            Interlocked.Decrement(ref _waiting);
            work.RunSynchronously();
        });
        return work;
    }
}
