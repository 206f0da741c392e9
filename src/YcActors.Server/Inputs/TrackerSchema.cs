using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;

namespace YcActors.Server.Inputs;

/// <summary>
/// The trackers' messages as OpenAPI describes them, each made from an example with every field that is read. No field
/// is marked as required, because trackers also send messages that hold no position.
/// </summary>
internal static class TrackerSchema
{
    public const string OsmAndQuery = """
        {"id":"T1","deviceid":"T1","lat":53.5,"lon":9.93,"location":"53.5,9.93","timestamp":"1772442000","speed":2.4,
         "speedUnit":"kn","accuracy":5,"hdop":5,"valid":true}
        """;

    public const string OsmAndJson = """
        {"device_id":"T1","location":{"timestamp":"2026-03-02T09:00:00Z","is_moving":true,"event":"motionchange",
         "coords":{"latitude":53.5,"longitude":9.93,"speed":1.2,"accuracy":5}}}
        """;

    public const string Traccar = """
        {"device":{"uniqueId":"T1"},"position":{"fixTime":"2026-03-02T09:00:00Z","latitude":53.5,"longitude":9.93,
         "speed":2.4,"accuracy":5,"valid":true}}
        """;

    public const string OwnTracks = """
        {"_type":"location","topic":"owntracks/yard/T1","tst":1772442000,"lat":53.5,"lon":9.93,"vel":5,"acc":5}
        """;

    public const string Nmea = "$GPRMC,090000,A,5330.0000,N,00955.8000,E,10.0,90.0,020326,,*1D";

    public static RouteHandlerBuilder WithParameters(
        this RouteHandlerBuilder route, ParameterLocation where, string example) =>
        route.Describing(operation => operation.Parameters =
        [
            .. operation.Parameters ?? [],
            .. JsonNode.Parse(example)!.AsObject().Select(field => new OpenApiParameter
            {
                Name = field.Key,
                In = where,
                Schema = SchemaOf(field.Value!),
                Example = field.Value!.DeepClone(),
            }),
        ]);

    public static RouteHandlerBuilder WithBody(this RouteHandlerBuilder route, string mediaType, string example) =>
        route.Describing(operation =>
        {
            var value = example.StartsWith('{') ? JsonNode.Parse(example)! : JsonValue.Create(example);
            operation.RequestBody ??= new OpenApiRequestBody { Content = new Dictionary<string, OpenApiMediaType>() };
            operation.RequestBody.Content![mediaType] = new() { Schema = SchemaOf(value), Example = value };
        });

    private static RouteHandlerBuilder Describing(this RouteHandlerBuilder route, Action<OpenApiOperation> describe) =>
        route.AddOpenApiOperationTransformer((operation, _, _) =>
        {
            describe(operation);
            return Task.CompletedTask;
        });

    private static OpenApiSchema SchemaOf(JsonNode example) => new()
    {
        Type = JsonSchemaType.Null | example.GetValueKind() switch
        {
            JsonValueKind.Object => JsonSchemaType.Object,
            JsonValueKind.Number => JsonSchemaType.Number,
            JsonValueKind.String => JsonSchemaType.String,
            _ => JsonSchemaType.Boolean,
        },
        Properties = (example as JsonObject)?
            .ToDictionary(field => field.Key, IOpenApiSchema (field) => SchemaOf(field.Value!)),
    };
}
