using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using YcActors.Formats.Events;
using static YcActors.Formats.Events.EventField;

namespace YcActors.Server.Inputs;

/// <summary>The catalogue of events as OpenAPI describes it.</summary>
internal static class EventSchema
{
    private static readonly EventField[] Attributes =
        [.. "specversion source id type".Split(' ').Select(name => Required(Id(name))), Time("time")];

    // Types with the same fields share a schema.
    private static readonly ILookup<string, EventType> Shapes =
        EventTypes.All.ToLookup(type => string.Join(' ', type.Fields.Select(field => field.Name)));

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
            .. Attributes.Select(field => new OpenApiParameter
            {
                Name = $"ce-{field.Name}",
                In = ParameterLocation.Header,
                Description = "In the binary form, whose body is only the event's data.",
                Schema = FieldOf(field),
            }),
        ];
        return Task.CompletedTask;
    }

    private static OpenApiSchema EventOf(IEnumerable<EventType> shape)
    {
        var envelope = ObjectOf([.. Attributes, Required(Id("data"))]);
        envelope.Properties!["specversion"] = OneOf(["1.0"]);
        envelope.Properties["type"] = OneOf(shape.Select(type => type.Name));
        envelope.Properties["data"] = DataOf(shape);
        return envelope;
    }

    private static OpenApiSchema DataOf(IEnumerable<EventType> shape) => ObjectOf(shape.First().Fields);

    private static OpenApiSchema ObjectOf(EventField[] fields) => new()
    {
        Type = JsonSchemaType.Object,
        Required = fields.Where(field => field.IsRequired).Select(field => field.Name).ToHashSet(),
        Properties = fields.ToDictionary(each => each.Name, IOpenApiSchema (each) => FieldOf(each, !each.IsRequired)),
    };

    private static OpenApiSchema FieldOf(EventField field, bool orNull = false) => new()
    {
        Type = Enum.Parse<JsonSchemaType>(field.Kinds.ToString()) | (orNull ? JsonSchemaType.Null : 0),
        Format = field.IsTime ? "date-time" : field.Name == "instruction" ? "int64" : null,
        Description = field.Description,
    };

    private static OpenApiSchema OneOf(IEnumerable<string> values) => new() { Type = JsonSchemaType.String, Enum = [.. values.Select(value => (JsonNode)value)] };
}
