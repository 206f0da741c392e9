using Akka.Actor;
using Akka.Event;
using Akka.Hosting;
using Akka.Persistence;
using YcActors.Actors.Entities;
using YcActors.Actors.Hosting;
using YcActors.Yard;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Rows;

/// <summary>The one writer of a row's jobs, zones and claims. Nobody hears of a change before it is durable.</summary>
internal sealed class RowActor : DurableActor, IWithTimers
{
    public const string Kind = "row";

    private readonly DispatcherSettings _settings;
    private readonly Briefing _briefing;
    private readonly HandOvers _handOvers;
    private readonly Watchers _watchers = new();
    private RowState _row;

    public RowActor(string id, DispatcherSettings settings, Regions regions)
        : base(new ReadRow(id).EntityId, "RowId", id)
    {
        (_settings, _row) = (settings, new RowState(id));
        (_briefing, _handOvers) = (new Briefing(settings.Terminal, regions), new HandOvers(regions, keep: 2 * settings.JobSilence));

        Recover<SnapshotOffer>(offer => _row = ((RowChange)offer.Snapshot).ApplyTo(_row));
        Recover<RowChange>(change => _row = change.ApplyTo(_row));
        Recover<RecoveryCompleted>(_ => Open());

        Command<ToRow>(Handle);
        Command<ReadRow>(_ => Sender.Tell(new RowNews(id, LastSequenceNr, RowChange.Whole(_row), IsWhole: true)));
        Command<WatchRow>(_ =>
        {
            _watchers.Renew(Sender);
            Sender.Tell(new RowNews(id, LastSequenceNr));
        });
        Command<PassTime>(PassTime);
        Command<Reply>(reply => Commit(Apply(_row, _handOvers.Hear(_row, reply))));
        Command<Unavailable>(_ => { });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override Func<object> Snapshot => () => RowChange.Whole(_row);

    protected override int WritesBetweenCompactions => 500;

    private DateTimeOffset Now => _settings.Clock.GetUtcNow();

    public static void Register(AkkaConfigurationBuilder akka, DispatcherSettings settings) =>
        akka.WithEntities<RowActor>(Kind, (id, regions) => Props.Create(() => new RowActor(id, settings, regions)));

    private void Open()
    {
        // A row that the terminal file no longer has can still be read, to see whether it left jobs behind.
        if (_settings.Terminal.FindRow(_row.Id) is null)
            return;

        Commit(RowRules.Reopen(_settings.Terminal, _row, Now), () => _briefing.TellAll(_row, LastSequenceNr));
        Timers.StartPeriodicTimer(nameof(PassTime), new PassTime(), _settings.Tick);
    }

    private void Handle(ToRow message)
    {
        if (_settings.Terminal.FindRow(_row.Id) is null)
        {
            Sender.Tell(new Unavailable($"this node's terminal file has no row '{_row.Id}'"));
            return;
        }

        var adopted = Apply(_row, message.Adopt);
        var (next, refusal) = message.Command is { } command ? RowRules.Decide(_settings.Terminal, adopted, command, Now) : adopted;
        Commit(next ?? adopted, () =>
        {
            if (refusal is null && message.Command is { By: { } by } done)
                Log.Info("{Operator} {Action}", by, OperatorActions.Describe(done));
            if (message is { Command: null, CraneId: not null })
                _briefing.Tell(_row, LastSequenceNr, message.CraneId);
            Sender.Tell(new Reply
            {
                Refusal = refusal,
                Job = message.JobId is null ? null : _row.LastKnownJob(message.JobId),
                Crane = message.CraneId is null ? null : _row.LastKnownCrane(message.CraneId),
            });
        });
    }

    private void PassTime(PassTime tick) => Commit(Apply(Apply(_row, _handOvers.ToForget(_row)), tick), () =>
    {
        _briefing.TellAll(_row, LastSequenceNr);
        _handOvers.Remind(_row);
    });

    private RowState Apply(RowState row, Command? command) =>
        command is null ? row : RowRules.Decide(_settings.Terminal, row, command, Now).State ?? row;

    private void Commit(RowState next, Action? then = null)
    {
        var change = RowChange.Between(_row, next);
        if (change.IsEmpty)
        {
            then?.Invoke();
            return;
        }

        Write(change, () =>
        {
            RowLog.Describe(Log, _row, change);
            DispatchMetrics.CountWaits(_row, change);
            _row = next;
            _briefing.TellChanged(_row, LastSequenceNr);
            _watchers.Tell(new RowNews(_row.Id, LastSequenceNr, change));
            then?.Invoke();
        });
    }
}
