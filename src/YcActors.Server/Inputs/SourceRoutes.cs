using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Connectors.Ingest;
using YcActors.Connectors.Sources;
using YcActors.Formats.Sources;
using YcActors.Server.Api;
using YcActors.Yard;

namespace YcActors.Server.Inputs;

internal static class SourceRoutes
{
    public static void MapSources(this IEndpointRouteBuilder routes) => routes.MapPost("/sources/{id}", Post)
        .WithSummary("Takes any JSON for an http source, and applies the events that its mappings make.")
        .Accepts<JsonElement>("application/json", "*/*");

    private static async Task<Results<Ok<EventResults>, ProblemHttpResult>> Post(
        string id, HttpRequest request, LiveSources sources, EventIngest ingest)
    {
        if (sources.By<HttpInlet>().FirstOrDefault(each => each.Live.Source.Id == id).Live is not { } source)
            return Problems.Of(Refusal.Unknown("id", $"the sources file has no http source '{id}'"), fieldInPath: "id");

        var events = await request.ReadBody(source.Map);
        var results = await ingest.Apply(events);
        source.Report.Count([.. results.Select(result => ($"event {result.Id}", result))], results is [] ? 1 : 0);
        return results is [{ Refusal: { } refusal }]
            ? Problems.Of(refusal)
            : TypedResults.Ok(new EventResults(results));
    }
}
