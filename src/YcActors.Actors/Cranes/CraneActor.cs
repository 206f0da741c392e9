using Akka.Actor;
using Akka.Event;
using Akka.Hosting;
using Akka.Persistence;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Planning;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Cranes;

/// <summary>All that a crane stores.</summary>
/// <param name="Carried">The crane as it last left a row.</param>
/// <param name="RevisionsReserved">No plan has had a higher revision. Reserving many at once spares a write for each plan.</param>
internal sealed record CraneRecord(YardCrane? Carried = null, long RevisionsReserved = 0);

/// <summary>Plans one crane off its mailbox, publishes the plans, and asks its row for the first job of each.</summary>
internal sealed class CraneActor : DurableActor, IWithTimers
{
    private const int RevisionsPerWrite = 1000;

    private readonly string _id;
    private readonly DispatcherSettings _settings;
    private readonly Regions _regions;
    private readonly Trips<CraneRoute> _delivery;
    private readonly Errands _errands;
    private readonly SearchPacing _pacing;
    private readonly Watchers _watchers = new();
    private CraneRecord _record = new();
    private Briefed? _briefed;
    private CraneNews _news = null!;

    public CraneActor(string id, DispatcherSettings settings, Regions regions, SearchThreads threads)
        : base(new ToCrane(id).EntityId, "CraneId", id)
    {
        (_id, _settings, _regions, _errands) = (id, settings, regions, new Errands(Self));
        var self = Self;
        _delivery = new(id, settings.Terminal, regions, route => self.Request<Carry>(new Carry(route.Carried!)));
        _pacing = new SearchPacing(settings, turn => turn.Start(threads, self), Publish);

        Recover<CraneRecord>(record => _record = record);
        Recover<RecoveryCompleted>(_ => Open());

        Command<ToCrane>(message => Deliver(message.Command, Sender));
        Command<Carry>(carry => Store(_record with { Carried = carry.Crane }, () => Sender.Tell(carry)));
        Command<Errands.Finished>(_errands.Continue);
        Command<Briefed>(Hear);
        Command<ReadPlan>(_ => Sender.Tell(
            _pacing.IsBehind ? _news with { Plan = _news.Plan with { Optimal = false, Final = false } } : _news));
        Command<WatchCrane>(Watch);
        Command<SearchTurn.Improved>(improved =>
        {
            _pacing.Hear(improved);
            if (!Timers.IsTimerActive(nameof(PublishBestSoFar)))
                Timers.StartSingleTimer(nameof(PublishBestSoFar), new PublishBestSoFar(), SearchPacing.Period);
        });
        Command<PublishBestSoFar>(_ => _pacing.PublishBestSoFar());
        Command<SearchTurn.Ended>(_pacing.Hear);
        Command<SearchTurn.Failed>(failed =>
        {
            Log.Error(failed.Cause, "The search failed");
            _pacing.GiveUp();
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private bool IsKnown => _settings.Terminal.FindCrane(_id) is not null;

    private CraneRoute Route =>
        CraneRoute.Of(_settings.Terminal, _id, _settings.Edition.Findings.UnlessRemoved(_record.Carried));

    public static void Register(AkkaConfigurationBuilder akka, DispatcherSettings settings, SearchThreads threads) =>
        akka.WithEntities<CraneMessage, CraneActor>(
            CraneMessage.Kind, (id, regions) => new(id, settings.Pinned(), regions, threads));

    protected override void PostStop()
    {
        _pacing.Stop();
        _errands.Abandon();
        base.PostStop();
    }

    private void Open()
    {
        var address = ((ExtendedActorSystem)Context.System).Provider.DefaultAddress;
        _news = new CraneNews(_id, $"{address.Host}:{address.Port}", new CranePlan(_settings.Clock.GetUtcNow(), []) { Revision = _record.RevisionsReserved });

        // A changed terminal file may have sent the crane home, and that must stand even if the file is changed back.
        if (IsKnown && Route.Carried != _record.Carried)
            Store(_record with { Carried = Route.Carried }, () => Deliver(null, ActorRefs.Nobody));
        else
            Deliver(null, ActorRefs.Nobody);
    }

    private void Deliver(Command? command, IActorRef sender)
    {
        if (IsKnown)
            _errands.Add(() => _delivery.Deliver(Route, command), sender);
        else
            sender.Tell(new Reply { Refusal = Refusal.UnknownCrane(_id) });
    }

    private void Hear(Briefed briefed)
    {
        if (!IsKnown || (briefed.Brief.Row == _briefed?.Brief.Row && briefed.Number < _briefed.Number))
            return;

        if (briefed.Brief.Row != Route.Row)
        {
            // That row holds an old copy of this crane, or a newer one than the route knows. Each learns from the other.
            var ask = Route.Asking(_id, new PassTime()) with { RowId = briefed.Brief.Row };
            _regions.Rows.Tell(new ToRow(ask), ActorRefs.Nobody);
            if (_errands.IsIdle)
                Deliver(null, ActorRefs.Nobody);
            return;
        }

        _briefed = briefed;
        _pacing.Hear(briefed.Brief);
        if (!_pacing.IsBehind && briefed.Brief.Next != _news.Plan.FirstJob)
            Propose();
    }

    private void Watch(WatchCrane watch)
    {
        _watchers.Renew(Sender);
        if (watch.Revision != _news.Plan.Revision)
            Sender.Tell(_news);
    }

    private void Publish(CranePlan plan)
    {
        var revision = _news.Plan.Revision + 1;
        if (revision > _record.RevisionsReserved)
        {
            Store(_record with { RevisionsReserved = _news.Plan.Revision + RevisionsPerWrite }, () => Publish(plan));
            return;
        }

        var before = _news.Plan;
        _news = _news with { Plan = plan with { Revision = revision } };
        var isNewChoice = plan.FirstJob != before.FirstJob || plan.FirstJob != _briefed?.Brief.Next;
        _watchers.Tell(_news);
        if (isNewChoice)
            Propose();
        Log.Debug("Plan {Revision} starts with {JobId}, costs {Cost} and has the bound {LowerBound}", revision, plan.FirstJob, plan.Cost, plan.LowerBound);
    }

    // No answer is awaited: the next brief shows whether the row heard.
    private void Propose() => _regions.Rows.Tell(
        new ToRow(new AskRow(Route.Row, new ProposeNext(_id, _news.Plan.MadeAt, _news.Plan.FirstJob))),
        ActorRefs.Nobody);

    private void Store(CraneRecord record, Action then) => Write(record, () =>
    {
        _record = record;
        then();
    });

    private sealed record Carry(YardCrane Crane) : INoSerializationVerificationNeeded;

    private sealed record PublishBestSoFar : INoSerializationVerificationNeeded;
}
