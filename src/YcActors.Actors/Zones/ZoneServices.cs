using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Hosting;
using Akka.Pattern;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Boards;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;

namespace YcActors.Actors.Zones;

internal static class ZoneServices
{
    public static void Register(AkkaConfigurationBuilder akka, DispatcherSettings settings, IServiceProvider provider)
    {
        var (threads, board) = (provider.GetRequiredService<SearchThreads>(), provider.GetRequiredService<Board>());
        akka.WithActors((system, _) => system.ActorOf(Props.Create(() => new ZoneWorker(settings, threads)), ZoneWorker.Name));
        akka.WithSingleton<PlannerMessage>(
            PlannerActor.Id,
            (_, registry, _) => Restarting(Props.Create(() => new PlannerActor(settings, new Regions(registry), board))),
            new ClusterSingletonOptions { TerminationMessage = new StopEntity() });
    }

    // A failed write stops the planner, and nothing else would start a singleton again.
    private static Props Restarting(Props planner) => BackoffSupervisor.Props(
        Backoff.OnStop(planner, "planner", TimeSpan.FromMilliseconds(200), TimeSpan.FromSeconds(5), randomFactor: 0.2, maxNrOfRetries: -1)
            .WithSupervisorStrategy(new OneForOneStrategy(_ => Directive.Stop))
            .WithReplyWhileStopped(new Unavailable("the zone planner is restarting"))
            .WithFinalStopMessage(message => message is StopEntity));
}
