using System.Collections.Immutable;
using System.Diagnostics;
using Akka.Actor;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Scheduling.Zones;
using YcActors.Yard.Rows;
using YcActors.Yard.Zones;

namespace YcActors.Actors.Zones;

/// <param name="Advice">Null where the round did not look for transfers.</param>
internal sealed record RoundResult(ImmutableArray<LoggedDecision> Decisions, ImmutableArray<TransferAdvice>? Advice) : INoSerializationVerificationNeeded;

/// <summary>One round of planning. It reads the rows and changes nothing, so one that dies is simply done again.</summary>
/// <param name="Due">The rows whose zones to plan, and why.</param>
/// <param name="Answered">The proposals that were answered lately. Null not to look for transfers.</param>
/// <param name="By">The operator who asked.</param>
internal sealed record Round(
    IReadOnlyDictionary<string, ZoneCause> Due, IReadOnlyCollection<TransferProposal>? Answered, string? By)
{
    // Real time. When it is up, the best found so far stands.
    private static readonly TimeSpan TimeForZones = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan TimeForTransfers = TimeSpan.FromSeconds(3);

    public async Task<RoundResult> Run(DispatcherSettings settings, Regions regions, Pricer pricer, CancellationToken abandoned)
    {
        var needed = settings.Terminal.Rows.Where(row => Answered is not null || Due.ContainsKey(row.Id));
        var rows = await Task.WhenAll(needed.Select(async row => (await regions.Rows.Request<RowNews>(new ReadRow(row.Id))).WholeRow));

        // The search blocks while it waits for prices, which no thread of the pool may do.
        return await Task.Factory.StartNew(() => Plan(settings, rows, pricer, abandoned), abandoned, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private RoundResult Plan(DispatcherSettings settings, RowState[] rows, Pricer pricer, CancellationToken abandoned)
    {
        ZoneOptions Budget(int rowCount, TimeSpan time)
        {
            var started = Stopwatch.GetTimestamp();
            return Redrawing.Budget(rowCount) with { ShouldStop = () => abandoned.IsCancellationRequested || Stopwatch.GetElapsedTime(started) > time };
        }

        var (terminal, now) = (settings.Terminal, settings.Clock.GetUtcNow());
        var briefs = rows.Select(row => ZoneBrief.Of(terminal, row, now)).ToList();
        var due = briefs.FindAll(brief => Due.ContainsKey(brief.Row)).ConvertAll(brief => brief.For(Due[brief.Row]));
        var decisions =
            from decision in Redrawing.Decide(terminal, due, pricer, Budget(Due.Count, TimeForZones))
            join row in rows on decision.Row equals row.Id
            select LoggedDecision.Of(terminal.FindRow(row.Id)!, decision, ZoneWatch.Of(row, now), Due[row.Id]) with { By = By };
        return new([.. decisions], Answered is null
            ? null
            : Transfers.Advise(terminal, briefs, Answered, pricer, Budget(briefs.Count, TimeForTransfers)));
    }
}
