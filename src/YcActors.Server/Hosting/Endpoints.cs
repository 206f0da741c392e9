using YcActors.Actors.Upkeep;
using YcActors.Connectors.Ingest;
using YcActors.Server.Api;
using YcActors.Server.Api.Containers;
using YcActors.Server.Api.Cranes;
using YcActors.Server.Api.Health;
using YcActors.Server.Api.History;
using YcActors.Server.Api.Jobs;
using YcActors.Server.Api.Quay;
using YcActors.Server.Api.Vehicles;
using YcActors.Server.Api.Zones;
using YcActors.Server.Inputs;
using YcActors.Server.Outputs;
using YcActors.Server.Page;
using YcActors.Server.Reloading;
using YcActors.Server.Security;

namespace YcActors.Server.Hosting;

/// <summary>The HTTP API: each feature's services and routes.</summary>
internal static class Endpoints
{
    public static IServiceCollection AddApi(this IServiceCollection services) => services
        .ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions))
        .AddDescription()
        .AddPrometheus()
        .AddControlRoom()
        .AddSingleton<Readiness>()
        .AddSingleton<WriteProbe>()
        .AddSingleton<Learner>()
        .AddSingleton<Retention>()
        .AddSingleton<BoxSweep>()
        .AddHostedService<Chores>()
        .AddSingleton<HistoryReads>()
        .AddSingleton<Pause>()
        .AddSingleton<Admission>()
        .AddSingleton<EventIngest>()
        .AddSingleton<PatientIngest>();

    public static void MapApi(this WebApplication app)
    {
        app.Use(RequestMetrics.Count);
        app.Use(Problems.AnswerFailures);
        app.UseAccess();
        app.Use(app.Services.GetRequiredService<Throttle>().Pass);
        app.UseRouting();
        app.Use(PathIds.Decode);
        app.UseHealth();
        app.Use(app.Services.GetRequiredService<Pause>().HoldDuringReload);

        app.MapOpenApi();
        app.MapPrometheusScrapingEndpoint();

        var v1 = app.MapGroup("/v1");
        v1.MapEvents();
        v1.MapSources();
        v1.MapCranes();
        v1.MapJobs();
        v1.MapContainers();
        v1.MapVehicles();
        v1.MapQuay();
        v1.MapZones();
        v1.MapHistory();
        v1.MapTimings();
        v1.MapReload();
        v1.MapStream();
        app.MapControlRoom(v1);
    }

    private static async Task HoldDuringReload(this Pause pause, HttpContext http, RequestDelegate next)
    {
        var path = http.Request.Path;
        if (path.StartsWithSegments("/v1") && !path.StartsWithSegments("/v1/history"))
        {
            using var pass = await pause.Enter();

            // A pause cannot wait for these two to end.
            if (!path.StartsWithSegments("/v1/stream") && !path.StartsWithSegments("/v1/terminal/reload"))
            {
                await next(http);
                return;
            }
        }

        await next(http);
    }
}
