using YcActors.Server.Api.Controls;
using YcActors.Server.Api.Rules;
using YcActors.Server.Outputs;

namespace YcActors.Server.Page;

/// <summary>The page, and the services and routes behind it.</summary>
internal static class ControlRoom
{
    public static IServiceCollection AddControlRoom(this IServiceCollection services) => services
        .AddSingleton<Explainer>()
        .AddSingleton<YardStatus>()
        .AddSingleton<RecentWaits>()
        .AddHostedService(provider => provider.GetRequiredService<RecentWaits>());

    public static void MapControlRoom(this WebApplication app, IEndpointRouteBuilder v1)
    {
        app.MapPage();
        v1.MapTerminal();
        v1.MapControls();
        v1.MapClosures();
        v1.MapYardStop();
        v1.MapActions();
        v1.MapAlerts();
        v1.MapWhy();
        YardStatus.Map(v1);
    }
}
