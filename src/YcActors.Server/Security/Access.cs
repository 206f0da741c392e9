using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Runtime;

namespace YcActors.Server.Security;

/// <summary>What the caller may do. <paramref name="Role"/> is null for one who must first offer a valid key.</summary>
/// <param name="Crane">The one crane that a cab's key speaks for, if it is named after one.</param>
internal sealed record AccessView(bool KeysRequired, string? Name, Role? Role, string? Crane);

/// <summary>The door that every request passes.</summary>
internal static class Access
{
    private static readonly Caller Local = new("local", Role.Operator);

    /// <summary>The name of the caller's key, or <c>local</c> where no keys are set.</summary>
    public static string OperatorName(this HttpContext http) => (http.Features.Get<Caller>() ?? Local).Name;

    public static void UseAccess(this WebApplication app)
    {
        var keys = app.Services.GetRequiredService<ApiKeys>();
        app.Use((http, next) =>
        {
            http.Response.Headers.XContentTypeOptions = "nosniff";
            http.Response.Headers.XFrameOptions = "DENY";
            http.Response.Headers["Referrer-Policy"] = "same-origin";
            return (keys.AreSet ? CheckKey(http, keys) : CheckLocal(http)) is { } refusal ? refusal.ExecuteAsync(http) : next(http);
        });
        app.MapGet("/v1/access", (HttpContext http, DispatcherSettings settings) =>
            {
                var caller = http.Features.Get<Caller>();
                return new AccessView(keys.AreSet, caller?.Name, caller?.Role, caller?.CraneIn(settings.Terminal));
            })
            .WithSummary("Whether keys are required, and the name, role and crane of the one offered.");
    }

    public static ProblemHttpResult Forbidden(string reason) =>
        TypedResults.Problem(reason, statusCode: StatusCodes.Status403Forbidden);

    private static ProblemHttpResult? CheckLocal(HttpContext http)
    {
        // A site that points its own name at 127.0.0.1 is same-origin to the browser. Only its Host gives it away.
        if (http.Request.Host.HasValue && !Loopback.Is(http.Request.Host.Host))
            return Forbidden("Without API keys, this dispatcher answers only as localhost or 127.0.0.1.");

        var followsLink = HttpMethods.IsGet(http.Request.Method) && Roles.IsPage(http.Request.Path) && http.Request.Headers["Sec-Fetch-Dest"] == "document";
        if (!followsLink && OtherSites.Sent(http.Request))
            return Forbidden("A page from another site may not use this dispatcher.");

        http.Features.Set(Local);
        return null;
    }

    private static ProblemHttpResult? CheckKey(HttpContext http, ApiKeys keys)
    {
        var caller = Credentials.In(http.Request).Select(keys.Find).FirstOrDefault(found => found is not null);
        http.Features.Set(caller);
        if (Roles.Allowed(http.Request.Method, http.Request.Path) is not { } allowed)
            return null;
        if (caller is not null)
            return allowed.Contains(caller.Role) ? null : Forbidden($"This needs the role {string.Join(" or ", allowed.Select(Roles.Name))}, and the key has the role {caller.Role.Name()}.");

        // Some trackers send their password only when challenged. Elsewhere Basic would make browsers open a dialog.
        http.Response.Headers.WWWAuthenticate = http.Request.Path.StartsWithSegments("/v1/trackers") ? "Basic realm=\"yc\"" : "Bearer";
        return TypedResults.Problem(
            "Send a valid API key as a Bearer token, as an X-API-Key header, as the password of Basic, or as ?token=.", statusCode: StatusCodes.Status401Unauthorized);
    }
}
