using Akka.Actor;
using Akka.Hosting;
using YcActors.Actors.Entities;
using YcActors.Yard;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Actors.Jobs;

/// <summary>A command for a job. With none, it reads the job and finishes any hand-over that a crash cut short.</summary>
internal sealed record ToJob(string JobId, Command? Command = null) : IEntityMessage
{
    public string EntityId => $"{JobActor.Kind}-{JobId}";
}

/// <summary>Knows which row holds a job, so that an event needs only the job's id, and remembers the job once it is finished.</summary>
internal sealed class JobActor : DurableActor
{
    public const string Kind = "job";

    private readonly Errands _errands;
    private JobRoute _route = new();

    public JobActor(string id, Terminal terminal, Regions regions)
        : base(new ToJob(id).EntityId, "JobId", id)
    {
        _errands = new Errands(Self);
        var delivery = new JobDelivery(id, terminal, regions, Storing<JobRoute>());
        StoreOnRequest<JobRoute>(route => _route = route);
        Command<ToJob>(message => _errands.Add(() => delivery.Deliver(_route, message.Command), Sender));
        Command<Errands.Finished>(_errands.Continue);
    }

    public static void Register(AkkaConfigurationBuilder akka, Terminal terminal) => akka.WithEntities<JobActor>(
        Kind, (id, regions) => Props.Create(() => new JobActor(id, terminal, regions)), idleLimit: TimeSpan.FromSeconds(30));

    protected override void PostStop()
    {
        _errands.Abandon();
        base.PostStop();
    }
}
