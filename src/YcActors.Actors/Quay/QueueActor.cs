using System.Collections.Immutable;
using Akka.Actor;
using Akka.Hosting;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Actors.Vehicles;
using YcActors.Yard.Quay;
using YcActors.Yard.Routing;

namespace YcActors.Actors.Quay;

/// <summary>
/// Stores a quay crane's queue, and tells the rows when its tractors will come. All the news that comes during one
/// round of telling shares the next, and its senders are answered as that ends.
/// </summary>
internal sealed class QueueActor : DurableActor, IWithTimers
{
    // A row that is away must not hold up the senders. It is told again at the next tick.
    private static readonly TimeSpan RowPatience = TimeSpan.FromSeconds(2);

    // The boards ask every second for each quay crane that is in use.
    private static readonly TimeSpan IdleLimit = TimeSpan.FromMinutes(1);

    private readonly DispatcherSettings _settings;
    private readonly Regions _regions;
    private readonly HashSet<IActorRef> _unanswered = [];
    private List<IActorRef> _awaitingRound = [];
    private QuayCrane _crane;
    private Lazy<QueueReport>? _report;
    private DateTimeOffset _nextLook;
    private int _writes;
    private bool _isTelling, _makingWay;

    public QueueActor(string id, DispatcherSettings settings, Regions regions)
        : base(new ReadQueue(id).EntityId, "QuayCrane", id)
    {
        (_settings, _regions, _crane) = (settings, regions, new QuayCrane(id, new WorkQueue()));
        RecoverSnapshot<WorkQueue>(whole => _crane = _crane with { Queue = whole });
        Recover<WorkQueue>(news => _crane = _crane.With(news));
        Command<ToQueue>(message => Hear(message.Ask, Sender));
        Command<ReadQueue>(_ => Sender.Tell((_report ??= _crane.Look(settings.Terminal, Now).Report).Value));
        Command<Tick>(_ => Tell());
        Command<Round>(Finish);
        Command<Reply>(_ => { });
        Command<Unavailable>(_ => { });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override Func<object> Snapshot => () => _crane.Queue;

    protected override int WritesBetweenCompactions => 500 + (_crane.Queue.Jobs.Length / 2);

    private DateTimeOffset Now => _settings.Clock.GetUtcNow();

    public static void Register(AkkaConfigurationBuilder akka, DispatcherSettings settings) =>
        akka.WithEntities<QueueMessage, QueueActor>(
            QueueMessage.Kind, (id, regions) => new(id, settings, regions), IdleLimit);

    protected override void PreStart() =>
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.Zero, _settings.Tick);

    // A write that is still under way would collide with the first one on the next node.
    protected override void MakeWay()
    {
        _makingWay = true;
        if (_writes == 0)
            base.MakeWay();
    }

    protected override void PostStop()
    {
        foreach (var sender in _unanswered)
            sender.Tell(new Unavailable("the quay crane's queue is moving or restarting", Moving: true));
        base.PostStop();
    }

    private void Hear(AskQueue ask, IActorRef sender)
    {
        var (news, answer, outcomes) = _crane.Consider(_settings.Terminal, ask, Now);
        if (!outcomes.IsEmpty)
            _regions.Of<FleetActor>().Tell(new Learn(outcomes));
        if (news is null)
        {
            sender.Tell(new Reply(answer));
            return;
        }

        _writes++;
        _unanswered.Add(sender);
        WriteAlongside(news, () =>
        {
            (_crane, _writes) = (_crane.With(news), _writes - 1);
            _awaitingRound.Add(sender);
            Self.Tell(new Tick());
            if (_makingWay)
                MakeWay();
        });
    }

    private void Tell()
    {
        if (_isTelling || (_awaitingRound.Count == 0 && Now < _nextLook))
            return;

        (_report, var asks) = _crane.Look(_settings.Terminal, Now);
        if (_crane.Queue.OpenJobs == 0)
            _regions.Quayside.Tell(new ToQuayside(new(_crane.Id) { IsIdle = true }));
        (var senders, _awaitingRound, _isTelling) = (_awaitingRound, [], true);
        _nextLook = QuayCrane.MayBeMore(asks) ? default : Now + QuayCrane.LookEvery;
        _ = Task.WhenAll(asks.Select(AskRow)).PipeTo(Self, success: answers => new Round(asks, answers, senders));
    }

    private async Task<Reply?> AskRow(AskRow ask)
    {
        try
        {
            return await _regions.Rows.Request<Reply>(new ToRow(ask), RowPatience);
        }
        catch (UnavailableException)
        {
            return null;
        }
    }

    private void Finish(Round round)
    {
        foreach (var (ask, answer) in round.Asks.Zip(round.Answers))
            _crane = answer is null ? _crane : _crane.Heard(ask, answer);
        round.Senders.ForEach(sender => sender.Tell(new Reply()));
        _unanswered.ExceptWith(round.Senders);
        _isTelling = false;
        var hasFailed = round.Answers.Contains(null);
        _nextLook = hasFailed ? default : _nextLook;
        if (!hasFailed || _awaitingRound.Count > 0)
            Tell();
    }

    private sealed record Tick : INoSerializationVerificationNeeded;

    private sealed record Round(ImmutableArray<AskRow> Asks, Reply?[] Answers, List<IActorRef> Senders)
        : INoSerializationVerificationNeeded;
}
