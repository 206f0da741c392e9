using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.OpenApi;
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
        .AddOpenApiOperationTransformer((operation, _, _) => Task.FromResult(operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/json"] = new() { Schema = new OpenApiSchema() },
            },
        }));

    private static async Task<Results<Ok<EventResults>, ProblemHttpResult>> Post(
        string id, HttpRequest request, LiveSources sources, EventIngest ingest)
    {
        if (sources.By<HttpInlet>().FirstOrDefault(each => each.Live.Source.Id == id).Live is not { } source)
            return Problems.Of(Refusal.Unknown("id", $"the sources file has no http source '{id}'"), fieldInPath: "id");

        var events = await request.ReadBody(source.Map);
        var results = await ingest.Apply(events);
        source.Report.Count([.. results.Select(result => ($"event {result.Id}", result))], results is [] ? 1 : 0);
        return results is [{ Refusal: { } refusal }] ? Problems.Of(refusal) : TypedResults.Ok(new EventResults(results));
    }
}
