using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Runtime;
using YcActors.Connectors.Ingest;
using YcActors.Formats.Events;
using YcActors.Server.Api;
using YcActors.Server.Security;
using YcActors.Yard.Layout;

namespace YcActors.Server.Inputs;

internal sealed record EventResults(EventResult[] Results);

internal static class EventRoutes
{
    public static void MapEvents(this IEndpointRouteBuilder routes) =>
        routes.MapPost("/events", Post)
            .WithSummary("Takes CloudEvents: structured, batch or binary.")
            .WithDescription(CabRights.InWords)
            .AddOpenApiOperationTransformer(EventSchema.Describe);

    private static async Task<Results<Ok<EventResults>, ProblemHttpResult>> Post(
        HttpRequest request, EventIngest ingest, DispatcherSettings settings)
    {
        var message =
            await request.ReadBody(body => Read(request, body, settings.Clock.GetUtcNow(), settings.Terminal));
        if (request.HttpContext.Features.Get<Caller>() is { Role: Role.Cab } cab
            && CabRights.Objection(cab.CraneIn(settings.Terminal), message.Events) is { } objection)
        {
            return Access.Forbidden(objection);
        }

        var results = await ingest.Apply(message.Events);
        return !message.IsBatch && results[0].Refusal is { } refusal ? Problems.Of(refusal) : TypedResults.Ok(new EventResults(results));
    }

    // With no ce- header it cannot be binary, so a structured event under a plain content type is understood too.
    private static EventMessage Read(HttpRequest request, byte[] body, DateTimeOffset now, Terminal terminal) =>
        request.ContentType?.StartsWith("application/cloudevents", StringComparison.OrdinalIgnoreCase) == true
        || !request.Headers.Keys.Any(name => name.StartsWith("ce-", StringComparison.OrdinalIgnoreCase))
            ? CloudEvents.ReadStructured(body, now, terminal)
            : new EventMessage([CloudEvents.ReadBinary(name => Attribute(request, name), body, now, terminal)]);

    private static string? Attribute(HttpRequest request, string name) =>
        request.Headers[$"ce-{name}"] is [{ } value, ..] ? AttributeHeaders.Decode(name, value) : null;
}
