using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace YcActors.Server.Inputs;

/// <summary>The events as OpenAPI describes them. A test holds this table against the reader.</summary>
internal static class EventSchema
{
    // Either of the two ways to give a place will do, so no one of these is required.
    private const string Place = "block slot position";

    private static readonly (string Types, string Required, string Optional)[] Shapes =
    [
        (
            "job.announced",
            "jobId",
            $"{Place} arrival vehicleId containerId serviceSeconds weight due after kind stack tier to size leaves"),
        ("container.placed", "containerId", $"{Place} stack tier size leaves"),
        ("container.removed", "containerId", ""),
        ("job.cancelled vehicle.arrived vehicle.left", "jobId", ""),
        ("arrival.predicted", "jobId arrival", ""),
        ("gate.passed", "vehicleId gate", ""),
        ("vehicle.located", "vehicleId lat lon", "speedKmh"),
        ("lift.started lift.aborted", "craneId jobId", ""),
        ("lift.completed", "craneId jobId", "to"),
        ("crane.moved", "craneId", $"{Place} instruction"),
        ("crane.stopped crane.resumed", "craneId", ""),
    ];

    public static Task Describe(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancel)
    {
        context.Document!.AddComponent<IOpenApiSchema>("Event", new OpenApiSchema { OneOf = [.. Shapes.Select(EventOf)] });
        var one = new OpenApiSchemaReference("Event", context.Document);
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/cloudevents+json"] = new() { Schema = one },
                ["application/cloudevents-batch+json"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.Array, Items = one } },
                ["application/json"] = new() { Schema = new OpenApiSchema { AnyOf = [.. Shapes.Select(DataOf)] } },
            },
        };
        operation.Parameters =
        [
            .. Words("specversion source id type time").Select(name => new OpenApiParameter
            {
                Name = $"ce-{name}",
                In = ParameterLocation.Header,
                Description = "In the binary form, whose body is only the event's data.",
                Schema = FieldOf(name),
            }),
        ];
        return Task.CompletedTask;
    }

    private static OpenApiSchema EventOf((string Types, string Required, string Optional) shape)
    {
        var envelope = ObjectOf("specversion source id type data", "time");
        envelope.Properties!["specversion"] = OneOf(["1.0"]);
        envelope.Properties["type"] = OneOf(Words(shape.Types).Select(type => $"yard.{type}"));
        envelope.Properties["data"] = DataOf(shape);
        return envelope;
    }

    private static OpenApiSchema DataOf((string Types, string Required, string Optional) shape) =>
        ObjectOf(shape.Required, shape.Optional);

    private static OpenApiSchema ObjectOf(string required, string optional) => new()
    {
        Type = JsonSchemaType.Object,
        Required = Words(required).ToHashSet(),
        Properties = Words($"{required} {optional}").ToDictionary(
            name => name,
            IOpenApiSchema (name) => Words(required).Contains(name) ? FieldOf(name) : OrNull(FieldOf(name))),
    };

    private static OpenApiSchema OrNull(OpenApiSchema field)
    {
        field.Type |= JsonSchemaType.Null;
        return field;
    }

    private static OpenApiSchema FieldOf(string name) => name switch
    {
        "time" or "arrival" or "due" => new() { Type = JsonSchemaType.String, Format = "date-time" },
        "kind" => new() { Type = JsonSchemaType.String, Description = "pick, drop or shift" },
        "position" =>
            new() { Type = JsonSchemaType.String, Description = "Stands in for block, slot, stack and tier." },
        "stack" => new() { Type = JsonSchemaType.Integer | JsonSchemaType.String, Description = "From 1, or A." },
        "leaves" => new() { Type = JsonSchemaType.Integer | JsonSchemaType.String, Description = "A rank, or a time." },
        "to" => new()
        {
            Type = JsonSchemaType.Integer | JsonSchemaType.String | JsonSchemaType.Object,
            Description = "A stack, a position, or an object with block, slot, stack and tier.",
        },
        "slot" or "instruction" or "tier" or "size" => new() { Type = JsonSchemaType.Integer },
        "serviceSeconds" or "weight" or "lat" or "lon" or "speedKmh" => new() { Type = JsonSchemaType.Number },
        _ => new() { Type = JsonSchemaType.String },
    };

    private static OpenApiSchema OneOf(IEnumerable<string> values) => new() { Type = JsonSchemaType.String, Enum = [.. values.Select(value => (JsonNode)value)] };

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
