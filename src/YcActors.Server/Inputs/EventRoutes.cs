using System.Text;
using System.Text.Unicode;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Net.Http.Headers;
using YcActors.Actors.Runtime;
using YcActors.Formats.Events;
using YcActors.Server.Api;

namespace YcActors.Server.Inputs;

internal sealed record EventResults(EventResult[] Results);

internal static class EventRoutes
{
    public static void MapEvents(this IEndpointRouteBuilder routes) =>
        routes.MapPost("/events", Post).WithSummary("Takes CloudEvents: structured, batch or binary.").AddOpenApiOperationTransformer(EventSchema.Describe);

    public static async Task<byte[]> ReadBody(this HttpRequest request)
    {
        using var body = new MemoryStream((int)Math.Min(request.ContentLength ?? 0, 64 << 10));
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        return body.ToArray();
    }

    private static async Task<Results<Ok<EventResults>, ProblemHttpResult>> Post(HttpRequest request, EventIngest ingest, DispatcherSettings settings)
    {
        var message = Read(request, await request.ReadBody(), settings.Clock.GetUtcNow());
        var results = await ingest.Apply(message.Events);
        return !message.IsBatch && results[0].Refusal is { } refusal ? Problems.Of(refusal) : TypedResults.Ok(new EventResults(results));
    }

    // With no ce- header it cannot be binary, so a structured event under a plain content type is understood too.
    private static EventMessage Read(HttpRequest request, byte[] body, DateTimeOffset now) =>
        request.ContentType?.StartsWith("application/cloudevents", StringComparison.OrdinalIgnoreCase) == true
        || !request.Headers.Keys.Any(name => name.StartsWith("ce-", StringComparison.OrdinalIgnoreCase))
            ? CloudEvents.ReadStructured(body, now)
            : new EventMessage([CloudEvents.ReadBinary(name => Attribute(request, name), body, now)]);

    private static string? Attribute(HttpRequest request, string name)
    {
        if (request.Headers[$"ce-{name}"] is not [{ } value, ..])
            return null;

        // UrlDecode would also turn a plus, as in a time zone, into a space.
        var escaped = Encoding.UTF8.GetBytes(HeaderUtilities.UnescapeAsQuotedString(value).ToString().Replace("+", "%2B"));
        var bytes = System.Net.WebUtility.UrlDecodeToBytes(escaped, 0, escaped.Length);
        return Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : throw new FieldException(name, "must be percent-encoded UTF-8");
    }
}
