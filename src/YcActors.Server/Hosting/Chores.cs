using System.Diagnostics;
using Akka.Actor;
using Serilog;
using YcActors.Actors.Feeds;
using YcActors.Actors.Runtime;
using YcActors.Actors.Upkeep;
using YcActors.Server.Api.Health;
using YcActors.Server.Reloading;
using YcActors.Storage.Databases;
using YcActors.Storage.History;

namespace YcActors.Server.Hosting;

/// <summary>What a node does in the background once it is ready. None of it is on an event's way.</summary>
internal sealed class Chores(
    Readiness readiness,
    DispatcherSettings settings,
    Database database,
    ActorSystem system,
    WriteProbe probe,
    Learner learner,
    Retention retention,
    BoxSweep boxes,
    FeedMemory feeds,
    TerminalFiles files) : BackgroundService
{
    /// <summary>Learning rests this many times as long as it has worked.</summary>
    private const int Laziness = 50;

    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private bool _isCaughtUp;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        probe.Listen(system);
        await readiness.Started.Task.WaitAsync(stoppingToken);
        var sweepEvery = TimeSpan.FromSeconds(Math.Clamp((settings.Keep?.TotalSeconds ?? double.MaxValue) / 4, 1, 60));
        await Task.WhenAll(
            Repeat("The database does not take writes", probe.Try, _ => Second, stoppingToken),
            Repeat("Times were not learnt", Learn, took => Second + (took * Laziness), stoppingToken),
            Repeat("The rows' containers were not compared", boxes.SweepIfDue, _ => Second, stoppingToken),
            Repeat("The feeds' last times were not stored", feeds.Update, _ => Second, stoppingToken),
            Repeat("The database was not tidied", () => Tidy(stoppingToken), _ => sweepEvery, stoppingToken));
        await Task.Run(feeds.Update, CancellationToken.None).WaitAsync(Second, CancellationToken.None)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task Repeat(
        string trouble, Func<Task> chore, Func<TimeSpan, TimeSpan> restAfter, CancellationToken stop)
    {
        for (var failing = false; !stop.IsCancellationRequested;)
        {
            var started = Stopwatch.GetTimestamp();
            try
            {
                await Task.Run(chore, stop);
                failing = false;
            }
            catch (Exception cause)
            {
                if (!failing && !stop.IsCancellationRequested)
                    Log.Warning("{Trouble}: {Cause}", trouble, PostgresFailure.Describe(cause));
                failing = true;
            }

            await Task.Delay(restAfter(Stopwatch.GetElapsedTime(started)), stop)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private Task Learn() => Task.Factory.StartNew(
        learner.LearnIfDue, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private async Task Tidy(CancellationToken stop)
    {
        Task Rest() => Task.Delay(TimeSpan.FromMilliseconds(20), stop);
        if (!_isCaughtUp)
        {
            // The report needs the terminal, and may be made on a machine that lacks the file.
            if (files.InForce is { } file && new TerminalText(file.Text, file.Roads) is var text
                && text != TerminalLog.Latest(database.Connections))
            {
                var id = Guid.NewGuid().ToString();
                await database.Write(transaction => TerminalLog.Settle(transaction, id, text, DateTimeOffset.UtcNow));
            }

            while (await Backfill.Step(database))
                await Rest();
            _isCaughtUp = true;
        }

        if (settings.Keep is { } keep)
            await retention.Sweep(keep, Rest);
    }
}
