using Akka.Actor;
using Akka.Hosting;
using Akka.Persistence;
using YcActors.Actors.History;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Jobs;
using YcActors.Yard.Past;
using YcActors.Yard.Vehicles;

namespace YcActors.Actors.Vehicles;

/// <summary>
/// Stores a vehicle's itinerary, keeps its fixes in memory, and tells its jobs when it will come. A job actor waits
/// for this one, so this one never waits in its mailbox for a job.
/// </summary>
internal sealed class VehicleActor : DurableActor, IWithTimers
{
    // A repeat from further back is older than the last fix, and is dropped for that.
    private const int KeysKept = 32;

    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(2);
    private static readonly Reply Used = new();

    private readonly DispatcherSettings _settings;
    private readonly Fleet _fleet;
    private readonly Regions _regions;
    private readonly HistoryWriter _history;
    private readonly Errands _errands;
    private readonly Queue<Guid> _keys = [];
    private Vehicle _vehicle;

    public VehicleActor(string id, DispatcherSettings settings, Fleet fleet, Regions regions, HistoryWriter history)
        : base(new ReadVehicle(id).EntityId, "VehicleId", id)
    {
        (_settings, _fleet, _regions, _history, _errands) = (settings, fleet, regions, history, new Errands(Self));
        _vehicle = new Vehicle(id, Itinerary.Empty);
        fleet.Crowd.Enter(Context);

        Recover<Itinerary>(itinerary =>
        {
            RememberPass(itinerary);
            _vehicle = _vehicle with { Itinerary = itinerary };
        });
        Recover<RecoveryCompleted>(_ =>
            _vehicle = _vehicle.Follow(_vehicle.Itinerary, fleet.Predictor).Vehicle.Untold());

        Command<ToVehicle>(Handle);
        Command<JobNews>(news => Hear(news.Job, () => Sender.Tell(new JobHeard(_vehicle.PredictionFor(news.Job.Id)))));
        Command<JobSeen>(seen => Hear(seen.Job));
        Command<Retry>(_ => Take(_vehicle.Follow(_vehicle.Itinerary, fleet.Predictor), ActorRefs.Nobody));
        Command<Silence>(silence =>
        {
            if (ReferenceEquals(silence.After, _vehicle.Track.Last))
                Take(_vehicle.AfterSilence(fleet.Predictor), ActorRefs.Nobody);
        });
        Command<Errands.Finished>(Continue);

        // Of one that has had no fix, nothing is lost by putting it out of memory.
        Command<ReceiveTimeout>(_ =>
        {
            if (_errands.IsIdle && !Timers.IsTimerActive(nameof(Retry)) && (_vehicle.Track.Last is null || !HasJob))
                Crowd.MakeRoom(Context);
        });
        Command<ReadVehicle>(_ => Sender.Tell(new VehicleNews(
            LastSequenceNr > 0 || _vehicle.Track.Last is not null,
            _vehicle.Track.Last,
            _vehicle.Itinerary.Pass,
            [.. _vehicle.Ahead().Select(job => job.Id)])));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private bool HasJob => _vehicle.Itinerary.Jobs.Any(job => job.IsOpen);

    public static void Register(
        AkkaConfigurationBuilder akka, DispatcherSettings settings, Fleet fleet, HistoryWriter history) =>
        akka.WithEntities<VehicleMessage, VehicleActor>(
            VehicleMessage.Kind, (id, regions) => new(id, settings, fleet, regions, history), settings.VehicleSilence);

    protected override void PreStart() => _fleet.Show(_vehicle.Id, () => _vehicle);

    protected override void PostStop()
    {
        _errands.Abandon();
        _fleet.Forget(_vehicle.Id);
        _fleet.Crowd.Leave();
        base.PostStop();
    }

    private void Handle(ToVehicle message)
    {
        if (message.Command is LocateVehicle locate)
        {
            Locate(locate.Fix, message.Key, message.Number);
            return;
        }

        var (itinerary, refusal) = _vehicle.Itinerary.Passing((PassGate)message.Command, _settings.Terminal, _settings.Clock.GetUtcNow());
        if (itinerary is null)
            Sender.Tell(new Reply { Refusal = refusal });
        else
            Commit(_vehicle.Follow(itinerary, _fleet.Predictor), Sender);
    }

    private void Locate(Fix fix, Guid? key, int? number)
    {
        // It has never had a job or passed a gate, and is not being followed already.
        if (LastSequenceNr == 0 && _vehicle.Track.Last is null && _fleet.Crowd.IsFull)
        {
            var reason = $"it has no job, and this node already follows its limit of {_fleet.Crowd.Most} vehicles";
            VehicleMetrics.CountFixes(FixFault.TooManyVehicles);
            var refusal = Refusal.Conflict("vehicleId", reason);
            Sender.Tell(new Reply { Refusal = refusal, Unused = FixFault.TooManyVehicles, Number = number });
            return;
        }

        var repeat = IsRepeat(key);
        var step = repeat
            ? new VehicleStep(_vehicle, FixFault.Duplicate)
            : _vehicle.Locate(fix, _fleet.Predictor, _settings.Clock.GetUtcNow());
        VehicleMetrics.CountFixes(step.Fault);
        if (step.Commands.IsEmpty)
            Sender.Tell(step.Fault is null ? Used : new() { Duplicate = repeat, Unused = step.Fault, Number = number });
        Take(step, step.Commands.IsEmpty ? ActorRefs.Nobody : Sender);
    }

    private bool IsRepeat(Guid? key)
    {
        if (key is null || _keys.Contains(key.Value))
            return key is not null;
        if (_keys.Count == KeysKept)
            _keys.Dequeue();
        _keys.Enqueue(key.Value);
        return false;
    }

    private void Hear(YardJob job, Action? then = null) =>
        Commit(_vehicle.Hear(job, _fleet.Predictor), ActorRefs.Nobody, then);

    private void Commit(VehicleStep step, IActorRef sender, Action? then = null)
    {
        if (step.Vehicle.Itinerary.SaysTheSameAs(_vehicle.Itinerary))
            Written();
        else
            Write(step.Vehicle.Itinerary, Written);

        void Written()
        {
            RememberPass(step.Vehicle.Itinerary);
            Take(step, sender);
            then?.Invoke();
        }
    }

    private void RememberPass(Itinerary next)
    {
        if (next.Pass is { } pass && pass != _vehicle.Itinerary.Pass)
            _history.Add(PastEvent.Of(_vehicle.Id, pass));
    }

    /// <summary>The sender is answered once the jobs have stored all that the vehicle has told them so far.</summary>
    private void Take(VehicleStep step, IActorRef sender)
    {
        _vehicle = step.Vehicle;
        if (step.AwaitsSilence is { } silence)
            Timers.StartSingleTimer(nameof(Silence), new Silence(_vehicle.Track.Last), silence);
        if (!step.Outcomes.IsEmpty)
            _regions.Of<FleetActor>().Tell(new Learn([.. step.Outcomes]));
        if (step.Commands.IsEmpty && sender.IsNobody())
            return;

        var (self, id) = (Self, _vehicle.Id);
        _errands.Add(TellJobs, sender);

        async Task<Reply> TellJobs()
        {
            foreach (var command in step.Commands)
            {
                // The answer also mends a vehicle that missed the end of a job.
                if (await _regions.Jobs.Request<Reply>(new ToJob(command.JobId, command) { FromVehicle = id }) is { Job: { } job })
                    self.Tell(new JobSeen(job));
            }

            return new Reply();
        }
    }

    private void Continue(Errands.Finished finished)
    {
        _errands.Continue(finished);
        if (finished.Answer is not Unavailable)
            return;

        _vehicle = _vehicle.Untold();
        _keys.Clear();
        Timers.StartSingleTimer(nameof(Retry), new Retry(), RetryAfter);
    }

    private sealed record JobSeen(YardJob Job) : INoSerializationVerificationNeeded;

    private sealed record Silence(Fix? After) : INoSerializationVerificationNeeded;

    private sealed record Retry : INoSerializationVerificationNeeded;
}
