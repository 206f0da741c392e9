namespace YcActors.Server.Security;

internal enum Role { Viewer, Feed, Operator, Cab }

/// <summary>Who may do what. It goes by method and path, so a new route is closed without anyone having to think of it.</summary>
internal static class Roles
{
    private static readonly Role[] Operators = [Role.Operator];
    private static readonly Role[] Senders = [Role.Feed, Role.Operator];
    private static readonly Role[] Readers = [Role.Viewer, Role.Operator];
    private static readonly Role[] Reporters = [.. Senders, Role.Cab];
    private static readonly Role[] AllButCabs = [Role.Viewer, .. Senders];
    private static readonly Role[] All = [.. AllButCabs, Role.Cab];

    /// <summary>The roles that may make this request, or null if it needs no key.</summary>
    public static Role[]? Allowed(string method, PathString path)
    {
        // OsmAnd writes by GET.
        if (path.StartsWithSegments("/v1/trackers"))
            return Senders;

        if (HttpMethods.IsPost(method) && path.StartsWithSegments("/v1/sources"))
            return Senders;

        // The route itself holds a cab to its own events.
        if (HttpMethods.IsPost(method) && path.StartsWithSegments("/v1/events"))
            return Reporters;

        // The terminal system loads the inventory, and a cab draws its bay.
        var isOfBoxes = path.StartsWithSegments("/v1/blocks") || path.StartsWithSegments("/v1/containers");
        if (isOfBoxes)
            return HttpMethods.IsGet(method) || HttpMethods.IsHead(method) ? All : Senders;
        if (!HttpMethods.IsGet(method) && !HttpMethods.IsHead(method))
            return Operators;
        if (IsPage(path) || IsProbe(path) || path == "/v1/access")
            return null;

        // A crane's own system must be able to learn its instructions and look up their jobs, and a cab's tablet also reads the layout.
        if (path.StartsWithSegments("/v1/cranes", out var rest))
            return rest.Value?.Trim('/').Contains('/') == true ? AllButCabs : All;
        return path.StartsWithSegments("/v1/jobs") || path == "/v1/stream" || path == "/v1/terminal" ? All : Readers;
    }

    /// <summary>The page's files, which are the same at every terminal and hold none of its data.</summary>
    public static bool IsPage(PathString path) =>
        path == "/" || (!path.StartsWithSegments("/v1") && Path.GetExtension(path.Value) is ".html" or ".js" or ".css" or ".svg" or ".ico" or ".png");

    public static bool IsProbe(PathString path) => path == "/healthz" || path == "/readyz";

    public static string Name(this Role role) => role.ToString().ToLowerInvariant();
}
