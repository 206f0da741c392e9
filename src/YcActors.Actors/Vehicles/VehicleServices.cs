using Akka.Actor;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Boards;
using YcActors.Actors.Runtime;

namespace YcActors.Actors.Vehicles;

internal static class VehicleServices
{
    public static void Register(AkkaConfigurationBuilder akka, DispatcherSettings settings, IServiceProvider provider)
    {
        var fleet = provider.GetRequiredService<Fleet>();
        VehicleActor.Register(akka, settings, fleet);
        FleetActor.Register(akka);
        var board = provider.GetRequiredService<Board>();
        akka.WithActors((system, registry) => system.ActorOf(Props.Create(() => new FleetLink(settings, fleet, new Regions(registry), board)), "traffic-link"));
    }
}
