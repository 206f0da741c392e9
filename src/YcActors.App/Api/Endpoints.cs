using YcActors.App.Cranes;
using YcActors.App.Events;
using YcActors.App.Health;
using YcActors.App.Jobs;
using YcActors.App.Monitoring;
using YcActors.App.Page;
using YcActors.App.Security;
using YcActors.App.Streaming;
using YcActors.App.Vehicles;
using YcActors.App.Zones;

namespace YcActors.App.Api;

/// <summary>The HTTP API: each feature's services and routes.</summary>
internal static class Endpoints
{
    public static IServiceCollection AddApi(this IServiceCollection services) => services
        .ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions))
        .AddDescription()
        .AddPrometheus()
        .AddControlRoom()
        .AddSingleton<Readiness>()
        .AddSingleton<Admission>()
        .AddSingleton<EventIngest>();

    public static void MapApi(this WebApplication app)
    {
        app.Use(RequestMetrics.Count);
        app.Use(Problems.AnswerFailures);
        app.UseAccess();
        app.Use(app.Services.GetRequiredService<Throttle>().Pass);
        app.UseRouting();
        app.Use(PathIds.Decode);
        app.UseHealth();

        app.MapOpenApi();
        app.MapPrometheusScrapingEndpoint();

        var v1 = app.MapGroup("/v1");
        v1.MapEvents();
        v1.MapCranes();
        v1.MapJobs();
        v1.MapVehicles();
        v1.MapZones();
        v1.MapStream();
        app.MapControlRoom(v1);
    }
}
