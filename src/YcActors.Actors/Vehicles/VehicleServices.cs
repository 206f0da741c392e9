using Akka.Actor;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using YcActors.Actors.Boards;
using YcActors.Actors.History;
using YcActors.Actors.Runtime;
using YcActors.Yard.Layout;
using YcActors.Yard.Roads;

namespace YcActors.Actors.Vehicles;

internal static class VehicleServices
{
    public static void Register(AkkaConfigurationBuilder akka, DispatcherSettings settings, IServiceProvider provider)
    {
        var fleet = provider.GetRequiredService<Fleet>();
        LogMap(settings.Terminal, fleet.Predictor.Map, provider.GetRequiredService<ILogger<Fleet>>());
        VehicleActor.Register(akka, settings, fleet, provider.GetRequiredService<HistoryWriter>());
        FleetActor.Register(akka);
        var board = provider.GetRequiredService<Board>();
        akka.WithActors((system, registry) => system.ActorOf(
            Props.Create(() => new FleetLink(settings, fleet, new Regions(registry), board)), "traffic-link"));
    }

    private static void LogMap(Terminal terminal, RoadMap map, ILogger log)
    {
        if (terminal.LeftOutOfRoads.Sum(shapes => shapes.Count) is > 0 and var leftOut)
            log.LogInformation("Left out {Shapes} shapes of the roads file, which yc check lists", leftOut);
        foreach (var warning in new RoadSurvey(terminal, map).FarApart())
            log.LogWarning("{Warning} yc check shows the whole map.", warning.Message);
    }
}
