using Akka.Actor;
using Akka.Event;
using Akka.Hosting;
using Akka.Persistence;
using YcActors.Actors.History;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Past;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Rows;

/// <summary>The one writer of a row's jobs, zones and claims. Nobody hears of a change before it is durable.</summary>
internal sealed class RowActor : DurableActor, IWithTimers
{
    private readonly string _id;
    private readonly DispatcherSettings _settings;
    private readonly Briefing _briefing;
    private readonly HandOvers _handOvers;
    private readonly HistoryWriter _history;
    private readonly RowHistory _past;
    private readonly Watchers _watchers = new();
    private GroupCommit? _row;
    private bool _makingWay;
    private int _boxesInJournal;

    public RowActor(string id, DispatcherSettings settings, Regions regions, HistoryWriter history)
        : base(new ReadRow(id).EntityId, "RowId", id)
    {
        (_id, _settings, _history, _past) = (id, settings, history, new RowHistory(settings.Terminal, id));
        _briefing = new Briefing(settings, regions);
        _handOvers = new HandOvers(regions, keep: 2 * settings.JobSilence);

        var recovered = new RowState(id);
        RecoverSnapshot<RowChange>(whole =>
        {
            recovered = whole.ApplyTo(recovered);
            history.Add(_past.InSnapshot(recovered));
        });
        Recover<RowChange>(change =>
        {
            history.Add(_past.Of(recovered, change, LastSequenceNr));
            recovered = change.ApplyTo(recovered);
            _boxesInJournal += change.Inventory?.Boxes?.Length ?? 0;
        });
        Recover<RecoveryCompleted>(_ => Open(recovered));

        Command<ToRow>(Handle);
        Command<ReadRow>(read => Read(read, Sender));
        Command<ReadBoxes>(read => Sender.Tell(read.From(Row.Stored.Inventory)));
        Command<WatchRow>(_ =>
        {
            _watchers.Renew(Sender);
            Sender.Tell(News());
        });
        Command<PassTime>(PassTime);
        Command<Reply>(reply => Row.Commit(Apply(Row.Decided, _handOvers.Hear(Row.Decided, reply))));
        Command<Unavailable>(_ => { });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override Func<object> Snapshot => () =>
    {
        _boxesInJournal = 0;
        return RowChange.Whole(Row.Stored);
    };

    // A snapshot then costs no more than the writes that it replaces. One write may hold a whole block's boxes.
    protected override int WritesBetweenCompactions =>
        500 + Row.Stored.OpenJobCount
        + (((3 * (Row.Stored.Inventory.Count + Row.Stored.Inventory.Gone.Count)) - _boxesInJournal) / 12);

    private GroupCommit Row => _row ?? throw new InvalidOperationException("The row has not been recovered yet.");

    private DateTimeOffset Now => _settings.Clock.GetUtcNow();

    public static void Register(AkkaConfigurationBuilder akka, DispatcherSettings settings, HistoryWriter history) =>
        akka.WithEntities<RowMessage, RowActor>(
            RowMessage.Kind, (id, regions) => new(id, settings.Pinned(), regions, history));

    protected override Task EntriesAreSpent() => _history.Flushed();

    // A write that is still under way would collide with the first one on the next node.
    protected override void MakeWay()
    {
        _makingWay = true;
        Timers.CancelAll();
        if (!Row.IsWriting)
            base.MakeWay();
    }

    protected override void PostStop()
    {
        _row?.Abandon();
        base.PostStop();
    }

    private void Open(RowState recovered)
    {
        _row = new GroupCommit(recovered, Store, Announce);

        // A row that the terminal file no longer has can still be read, to see whether it left jobs behind.
        if (_settings.Terminal.FindRow(_id) is null)
            return;

        var fitted = RowRules.Reopen(_settings.Terminal, recovered, _settings.Edition.Findings, Now);
        Row.Commit(fitted, () => _briefing.TellAll(Row.Stored, LastSequenceNr));

        // If all rows ticked at once, events would queue behind them.
        var first = _settings.Tick * Random.Shared.NextDouble();
        Timers.StartPeriodicTimer(nameof(PassTime), new PassTime(), first, _settings.Tick);
    }

    // Waiting its turn, a read never shows a row that is not yet fitted to the terminal file.
    private void Read(ReadRow read, IActorRef asker) => Row.Commit(
        Row.Decided,
        () => asker.Tell(News(read.Of(Row.Stored.WithoutBoxes())) with { IsWhole = true }),
        asker);

    private RowNews News(RowChange? change = null) => new(_id, LastSequenceNr, change)
    {
        Jobs = Row.Stored.OpenJobCount,
        Boxes = Row.Stored.Inventory.Count,
    };

    private void Handle(ToRow message)
    {
        var asker = Sender;
        if (_settings.Terminal.FindRow(_id) is null)
        {
            asker.Tell(new Unavailable($"this node's terminal file has no row '{_id}'"));
            return;
        }

        var (next, answer) = message.Ask.ApplyTo(_settings.Terminal, Row.Decided, Now);
        Row.Commit(next, () => asker.Tell(Conclude(message.Ask, answer)), asker);
    }

    private Reply Conclude(AskRow ask, Answer answer)
    {
        if (answer.Refusal is null && ask.Command is { By: { } by } done)
            Log.Info("{Operator} {Action}", by, OperatorActions.Describe(_settings.Terminal, done));
        if (ask is { Command: null, CraneId: not null })
            _briefing.Tell(Row.Stored, LastSequenceNr, ask.CraneId);
        return new Reply(answer);
    }

    private void PassTime(PassTime tick) => Row.Commit(Apply(Apply(Row.Decided, _handOvers.ToForget(Row.Decided)), tick), () =>
    {
        _briefing.TellAll(Row.Stored, LastSequenceNr);
        _handOvers.Remind(Row.Stored, _settings.Terminal.FindRow(_id)!);
    });

    private RowState Apply(RowState row, Command? command) =>
        command is null ? row : RowRules.Decide(_settings.Terminal, row, command, Now).State ?? row;

    private void Store(RowChange change, Action stored) => WriteAlongside(change, () =>
    {
        stored();
        if (_makingWay)
            MakeWay();
    });

    private void Announce(RowState before, RowChange change)
    {
        _boxesInJournal += change.Inventory?.Boxes?.Length ?? 0;
        RowLog.Describe(Log, _settings.Terminal, before, change);
        DispatchMetrics.CountWaits(before, change);
        _history.Add(_past.Of(before, change, LastSequenceNr));
        _briefing.TellChanged(Row.Stored, LastSequenceNr);
        _watchers.Tell(News(change.WithoutBoxes()));
    }
}
