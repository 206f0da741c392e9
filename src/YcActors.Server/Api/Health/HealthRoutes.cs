using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;

namespace YcActors.Server.Api.Health;

internal sealed record AliveView(string Status);

/// <summary>It counts the nodes and does not name them, as probes need no key.</summary>
internal sealed record ReadyView(string Status, int Members, int Unreachable);

internal static class HealthRoutes
{
    /// <summary>Adds the probes, and refuses the API's requests while this node's answers could be out of date.</summary>
    public static void UseHealth(this WebApplication app)
    {
        var membership = app.Services.GetRequiredService<Membership>();
        app.Use((http, next) =>
        {
            if (http.Request.Path.StartsWithSegments("/v1") && http.Request.Path != "/v1/access")
                membership.Require();
            return next(http);
        });
        app.MapGet("/healthz", () => new AliveView("alive")).WithSummary("200 while the process runs. A restart would mend nothing that this leaves out.");
        app.MapGet("/readyz", Ready)
            .WithSummary("200 while this node is in its cluster and its database takes writes; otherwise 503.");
    }

    private static Ok<ReadyView> Ready(Readiness readiness, Membership membership) => readiness.Objection is { } reason
        ? throw new UnavailableException(reason)
        : TypedResults.Ok(new ReadyView("ready", membership.View.Members.Length, membership.View.Unreachable.Length));
}
