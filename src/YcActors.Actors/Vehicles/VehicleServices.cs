using Akka.Actor;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Boards;
using YcActors.Actors.Entities;
using YcActors.Actors.Hosting;

namespace YcActors.Actors.Vehicles;

internal static class VehicleServices
{
    public static void Register(AkkaConfigurationBuilder akka, DispatcherSettings settings, IServiceProvider provider)
    {
        var traffic = provider.GetRequiredService<Traffic>();
        VehicleActor.Register(akka, settings, traffic);
        TrafficActor.Register(akka);
        var board = provider.GetRequiredService<Board>();
        akka.WithActors((system, registry) => system.ActorOf(Props.Create(() => new TrafficLink(settings, traffic, new Regions(registry), board)), "traffic-link"));
    }
}
