using Microsoft.AspNetCore.Http.Features;
using YcActors.Formats.Events;
using YcActors.Yard;

namespace YcActors.Server.Api;

/// <summary>The <c>{id}</c> of routes shaped <c>/v1/things/{id}</c>.</summary>
internal static class PathIds
{
    private const int IdSegment = 3;

    /// <summary>Routing decodes all but <c>%2F</c>, which would put a job named <c>VSL/042</c> out of reach.</summary>
    public static Task Decode(HttpContext http, RequestDelegate next)
    {
        if (http.GetRouteValue("id") is not string id)
            return next(http);

        var raw = http.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.Split('?')[0].Split('/');
        if (id.Contains("%2F", StringComparison.OrdinalIgnoreCase) && raw[0].Length == 0 && raw.Length > IdSegment)
            http.Request.RouteValues["id"] = id = Uri.UnescapeDataString(raw[IdSegment]);

        // No such id can have been stored, and the database should not be asked for it.
        return id.Length > EventFields.LongestId || id.Any(char.IsControl)
            ? Problems.Of(Refusal.Unknown("id", "nothing has such an id"), fieldInPath: "id").ExecuteAsync(http)
            : next(http);
    }
}
