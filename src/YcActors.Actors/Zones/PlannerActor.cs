using System.Collections.Immutable;
using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using YcActors.Actors.Boards;
using YcActors.Actors.History;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard.Cranes;
using YcActors.Yard.Deployment;
using YcActors.Yard.Past;
using YcActors.Yard.Zones;

namespace YcActors.Actors.Zones;

/// <summary>The cluster's one zone planner. It runs one round at a time, off its mailbox, and is the one writer of the <see cref="ZoneLog"/>.</summary>
internal sealed class PlannerActor : DurableActor, IWithTimers
{
    public const string Id = "zone-planner";

    private const int MostRequests = 100;
    private static readonly TimeSpan RestAfterFailure = TimeSpan.FromSeconds(5);

    private readonly DispatcherSettings _settings;
    private readonly Regions _regions;
    private readonly Board _board;
    private readonly HistoryWriter _history;
    private readonly RoundSchedule _schedule;
    private readonly PlannerDelivery _delivery;
    private readonly Errands _errands;
    private readonly Watchers _watchers = new();
    private readonly List<(IActorRef Sender, string? By)> _requests = [];
    private readonly string _node;
    private (CancellationTokenSource Abandon, List<IActorRef> Askers)? _round;
    private ZoneLog _log = ZoneLog.Empty;
    private ImmutableDictionary<string, RowForecast> _forecasts = [];

    public PlannerActor(DispatcherSettings settings, Regions regions, Board board, HistoryWriter history)
        : base(Id, "Actor", Id)
    {
        (_settings, _regions, _board, _errands) = (settings.Pinned(), regions, board, new Errands(Self));
        _history = history;
        (_schedule, _delivery) = (new RoundSchedule(settings.Terminal, Now), new PlannerDelivery(settings.Terminal, regions, Storing<ZoneLog>()));
        var address = ((ExtendedActorSystem)Context.System).Provider.DefaultAddress;
        _node = $"{address.Host}:{address.Port}";

        StoreOnRequest<ZoneLog>(Apply);
        Recover<RecoveryCompleted>(_ => LookAgainIn(settings.Tick));

        Command<Look>(_ => StartRound());
        Command<Replan>(Request);
        Command<RoundResult>(result => _errands.Add(() => Conclude(result), Sender));
        Command<RoundEnded>(EndRound);
        Command<AnswerTransfer>(answer => _errands.Add(() => Answer(answer), Sender));
        Command<OrderTransfer>(order => _errands.Add(() => Order(order), Sender));
        Command<ReadForecast>(read => Sender.Tell(_forecasts.GetValueOrDefault(read.Row, RowForecast.None)));
        Command<Errands.Finished>(_errands.Continue);
        Command<ReadPlanner>(_ => Sender.Tell(News));
        Command<WatchPlanner>(watch =>
        {
            _watchers.Renew(Sender);
            if (watch != new WatchPlanner(LastSequenceNr, _node))
                Sender.Tell(News);
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private DateTimeOffset Now => _settings.Clock.GetUtcNow();

    private PlannerNews News => new(_node, LastSequenceNr, _log);

    protected override void PostStop()
    {
        _round?.Abandon.Cancel();
        foreach (var asker in _requests.Select(request => request.Sender).Concat(_round?.Askers ?? []))
            asker.Tell(new Unavailable("the zone planner is moving to another node or restarting"));
        base.PostStop();
    }

    private void Apply(ZoneLog log)
    {
        var before = _log;
        _log = log;
        _history.Add(PastEvent.Declines(before, log));
        if (IsRecovering)
            return;

        PlannerLog.Describe(Log, before, log);
        _watchers.Tell(News);
    }

    private void Request(Replan replan)
    {
        if (_requests.Count >= MostRequests)
        {
            Sender.Tell(new Unavailable("too many requests are waiting for the zone planner"));
            return;
        }

        // A round that is under way may have read the rows before the asker's last event, so the asker gets the next one.
        _requests.Add((Sender, replan.By));
        StartRound();
    }

    private void StartRound()
    {
        // During a reload, the board and the planner are of different terminals for a moment.
        if (_round is not null || _board.Picture.Terminal.Rows != _settings.Edition.Filed.Rows)
            return;

        if (_log.HasUnsent && _errands.IsIdle)
            _errands.Add(() => Conclude(new RoundResult([], null)), ActorRefs.Nobody);
        if ((_requests is [var first, ..] ? _schedule.Requested(_log, first.By, Now) : _schedule.Due(_log, _board.Picture, Now)) is not { } round)
            return;

        _round = (new CancellationTokenSource(), _requests.ConvertAll(request => request.Sender));
        _requests.Clear();
        _ = Run(round, WorkerPool.OnEveryNode(Context.System), Self, _round.Value.Abandon.Token)
            .PipeTo(Self, success: _ => new RoundEnded(null), failure: cause => new RoundEnded(cause.GetBaseException()));
    }

    private async Task<Reply> Run(Round round, WorkerPool workers, IActorRef self, CancellationToken abandoned) =>
        await self.Request<Reply>(await round.Run(_settings, _regions, workers.Price, abandoned));

    private void EndRound(RoundEnded ended)
    {
        var (abandon, askers) = _round!.Value;
        abandon.Dispose();
        _round = null;
        askers.ForEach(asker => asker.Tell(ended.Failure is null ? new Reply() : Asking.AsAnswer(ended.Failure)));
        if (ended.Failure is UnavailableException)
            Log.Warning("Zones were not planned: {Cause}", ended.Failure.Message);
        else if (ended.Failure is not null)
            Log.Error(ended.Failure, "Zones were not planned");

        LookAgainIn(ended.Failure is null ? _settings.Tick : RestAfterFailure);
        if (_requests.Count > 0)
            StartRound();
    }

    private void LookAgainIn(TimeSpan time) => Timers.StartPeriodicTimer(nameof(Look), new Look(), time, _settings.Tick);

    private async Task<Reply> Conclude(RoundResult result)
    {
        _forecasts = result.Forecasts ?? _forecasts;
        var log = _log.With(result.Decisions);
        await _delivery.Deliver(_log, result.Advice is { } advice ? Proposals.Review(log, _settings.Terminal, advice, Now) : log);
        return new Reply();
    }

    private async Task<Reply> Answer(AnswerTransfer answer)
    {
        var (before, (log, refusal)) = (_log, Proposals.Answer(_log, answer.Id, answer.Answer, answer.By, Now));

        // Only its row knows whether the crane has left. After a crash between the two, the operator asks again.
        var isChange = log is not null && log != before;
        if (isChange && before.FindTransfer(answer.Id) is { State: ProposalState.Accepted, Advice: var sent })
            refusal = await _delivery.Send(new CallOffTransfer(sent.CraneId, Now, sent.ToRow) { By = answer.By });
        return refusal is null ? await Deliver(before, log!, answer.Id) : new Reply { Refusal = refusal };
    }

    private Task<Reply> Order(OrderTransfer order)
    {
        var log = Proposals.Order(_log, order.CraneId, order.FromRow, order.ToRow, order.By, Now);
        return Deliver(_log, log, log.Transfers[0].Id);
    }

    private async Task<Reply> Deliver(ZoneLog before, ZoneLog log, string transferId)
    {
        var transfer = (await _delivery.Deliver(before, log)).FindTransfer(transferId);
        return new Reply { Refusal = transfer?.State == ProposalState.Failed ? Proposals.TooLate(transfer) : null };
    }

    private sealed record Look : INoSerializationVerificationNeeded;

    private sealed record RoundEnded(Exception? Failure) : INoSerializationVerificationNeeded;
}
