using System.Collections.Immutable;
using System.Diagnostics;
using Akka.Actor;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Scheduling.Zones;
using YcActors.Yard.Deployment;
using YcActors.Yard.Rows;
using YcActors.Yard.Zones;

namespace YcActors.Actors.Zones;

/// <param name="Advice">Null where the round did not look for transfers.</param>
internal sealed record RoundResult(ImmutableArray<LoggedDecision> Decisions, ImmutableArray<TransferAdvice>? Advice)
    : INoSerializationVerificationNeeded
{
    public ImmutableDictionary<string, RowForecast>? Forecasts { get; init; }
}

/// <summary>
/// One round of planning. It reads the rows and stores nothing, so one that dies is simply done again.
/// </summary>
/// <param name="Due">The rows whose zones to plan, and why.</param>
/// <param name="Commitments">Null not to look for transfers.</param>
/// <param name="By">The operator who asked.</param>
internal sealed record Round(
    IReadOnlyDictionary<string, ZoneCause> Due, Commitments? Commitments, YardPlanner Planner, string? By)
{
    // Real time. When it is up, the best found so far stands.
    private static readonly TimeSpan TimeForZones = TimeSpan.FromSeconds(1.2);
    private static readonly TimeSpan TimeForTransfers = TimeSpan.FromSeconds(0.8);

    public async Task<RoundResult> Run(DispatcherSettings settings, Regions regions, Pricer pricer, CancellationToken abandoned)
    {
        var needed = settings.Terminal.Rows.Where(row => Commitments is not null || Due.ContainsKey(row.Id));
        var rows = await Task.WhenAll(needed.Select(async row => (await regions.Rows.Request<RowNews>(new ReadRow(row.Id))).WholeRow));

        // The search blocks while it waits for prices, which no thread of the pool may do.
        return await Task.Factory.StartNew(() => Plan(settings, rows, pricer, abandoned), abandoned, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private RoundResult Plan(DispatcherSettings settings, RowState[] rows, Pricer pricer, CancellationToken abandoned)
    {
        Func<double, bool> After(TimeSpan time)
        {
            var started = Stopwatch.GetTimestamp();
            return share => abandoned.IsCancellationRequested || Stopwatch.GetElapsedTime(started) > share * time;
        }

        var (terminal, now) = (settings.Terminal, settings.Clock.GetUtcNow());
        var due = rows.Where(row => Due.ContainsKey(row.Id))
            .Select(row => ZoneBrief.Of(terminal, row, now).For(Due[row.Id]));
        var isSpent = After(TimeForZones);
        var budget = Redrawing.Budget(Due.Count) with { ShouldStop = () => isSpent(1) };
        ImmutableArray<LoggedDecision> decisions =
        [
            .. from decision in Redrawing.Decide(terminal, [.. due], pricer, budget)
               join row in rows on decision.Row equals row.Id
               let watch = ZoneWatch.Of(row, now)
               select LoggedDecision.Of(terminal.FindRow(row.Id)!, decision, watch, Due[row.Id]) with { By = By },
        ];
        if (Commitments is null)
            return new(decisions, null);

        var advice = Planner.Look(terminal, rows, Commitments, now, pricer, After(TimeForTransfers));
        return new(decisions, advice) { Forecasts = Planner.Forecasts };
    }
}
