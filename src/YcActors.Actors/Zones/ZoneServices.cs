using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Hosting;
using Akka.Pattern;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Boards;
using YcActors.Actors.History;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;

namespace YcActors.Actors.Zones;

internal static class ZoneServices
{
    public static void Register(AkkaConfigurationBuilder akka, DispatcherSettings settings, IServiceProvider provider)
    {
        var (threads, board) = (provider.GetRequiredService<SearchThreads>(), provider.GetRequiredService<Board>());
        akka.WithActors((system, _) =>
            system.ActorOf(Props.Create(() => new ZoneWorker(settings, threads)), ZoneWorker.Name));
        var history = provider.GetRequiredService<HistoryWriter>();
        akka.WithSingleton<PlannerMessage>(
            PlannerActor.Id,
            (_, registry, _) =>
                Restarting(Props.Create(() => new PlannerActor(settings, new Regions(registry), board, history))),
            new ClusterSingletonOptions { TerminationMessage = new StopEntity() });
    }

    /// <summary>If the planner runs on this node, it stops, and its supervisor starts it again.</summary>
    public static void RestartPlanner(ActorSystem system) =>
        system.ActorSelection($"/user/{PlannerActor.Id}/*/planner").Tell(new StopEntity());

    // A failed write stops the planner, and nothing else would start a singleton again.
    private static Props Restarting(Props planner) => BackoffSupervisor.Props(
        Backoff.OnStop(planner, "planner", TimeSpan.FromMilliseconds(200), TimeSpan.FromSeconds(5), randomFactor: 0.2, maxNrOfRetries: -1)
            .WithSupervisorStrategy(new OneForOneStrategy(_ => Directive.Stop))
            .WithReplyWhileStopped(new Unavailable("the zone planner is restarting"))
            .WithFinalStopMessage(message => message is StopEntity));
}
