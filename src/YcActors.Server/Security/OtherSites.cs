namespace YcActors.Server.Security;

/// <summary>Knows the requests that a browser makes for another site's page. Programs send none of these headers.</summary>
internal static class OtherSites
{
    public static bool Sent(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"] is [_, ..] site && site != "same-origin" && site != "none"
        || (request.Headers.Origin is [_, ..] origin ? origin : request.Headers.Referer) is [var page, ..] && !IsOurs(page, request);

    private static bool IsOurs(string? page, HttpRequest request) =>
        Uri.TryCreate(page, UriKind.Absolute, out var url) && url.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase);
}
