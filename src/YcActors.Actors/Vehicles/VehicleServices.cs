using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Boards;
using YcActors.Actors.Hosting;

namespace YcActors.Actors.Vehicles;

internal static class VehicleServices
{
    public static void Register(AkkaConfigurationBuilder akka, DispatcherSettings settings, IServiceProvider provider)
    {
        var traffic = provider.GetRequiredService<Traffic>();
        VehicleActor.Register(akka, settings, traffic);
        TrafficActor.Register(akka);
        TrafficLink.Register(akka, settings, traffic, provider.GetRequiredService<Board>());
    }
}
