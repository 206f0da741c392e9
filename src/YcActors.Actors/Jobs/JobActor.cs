using Akka.Actor;
using Akka.Hosting;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard.Layout;
using YcActors.Yard.Routing;

namespace YcActors.Actors.Jobs;

/// <summary>Knows which row holds a job, so that an event needs only the job's id, and remembers the job once it is finished.</summary>
internal sealed class JobActor : DurableActor
{
    private const int MostInMemory = 10_000;

    private readonly Crowd _crowd;
    private readonly Errands _errands;
    private JobRoute _route;

    public JobActor(string id, Terminal terminal, Regions regions, Crowd crowd)
        : base(new ToJob(id).EntityId, "JobId", id)
    {
        (_crowd, _errands, _route) = (crowd, new Errands(Self), JobRoute.Unstored(id));
        crowd.Enter(Context);
        var store = Storing<JobRoute>();
        var delivery = new Trips<JobRoute>(id, terminal, regions, store);
        StoreOnRequest<JobRoute>(route => _route = route);
        Command<ToJob>(message => _errands.Add(() => Handle(message), Sender));
        Command<Errands.Finished>(_errands.Continue);
        Command<ReceiveTimeout>(_ =>
        {
            if (_errands.IsIdle)
                Crowd.MakeRoom(Context);
        });

        async Task<Reply> Handle(ToJob message)
        {
            var reply = await delivery.Deliver(_route, message.FromVehicle is null || message.FromVehicle == _route.Vehicle ? message.Command : null);
            return message is { Command: not null, FromVehicle: null } && reply is { Refusal: null, Job: { } job }
                && await VehicleNotices.Tell(regions, job, _route, store) is { } prediction
                ? await delivery.Deliver(_route, prediction) with { Warning = reply.Warning }
                : reply;
        }
    }

    public static void Register(AkkaConfigurationBuilder akka, DispatcherSettings settings)
    {
        var crowd = new Crowd(MostInMemory);
        akka.WithEntities<ToJob, JobActor>(
            ToJob.Kind, (id, regions) => new(id, settings.Terminal, regions, crowd), settings.JobSilence);
    }

    protected override void PostStop()
    {
        _errands.Abandon();
        _crowd.Leave();
        base.PostStop();
    }
}
