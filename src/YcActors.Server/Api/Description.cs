using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using YcActors.Server.Security;

namespace YcActors.Server.Api;

/// <summary>What the OpenAPI document cannot learn from the routes themselves.</summary>
internal static class Description
{
    private const string KeyScheme = "apiKey";

    public static IServiceCollection AddDescription(this IServiceCollection services) => services.AddOpenApi(options => options
        .AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new OpenApiInfo { Title = "YcActors", Version = "1", Description = "Dispatches container-yard cranes: events in, plans and instructions out." };
            document.AddComponent<IOpenApiSecurityScheme>(KeyScheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            return Task.CompletedTask;
        })
        .AddSchemaTransformer((schema, context, _) =>
        {
            // The generator cannot see through a converter of our own.
            if (context.JsonTypeInfo.Type == typeof(DateTimeOffset) || context.JsonTypeInfo.Type == typeof(DateTimeOffset?))
                (schema.Type, schema.Format) = (context.JsonTypeInfo.Type == typeof(DateTimeOffset) ? JsonSchemaType.String : JsonSchemaType.String | JsonSchemaType.Null, "date-time");
            return Task.CompletedTask;
        })
        .AddOperationTransformer(AddRefusals));

    private static async Task AddRefusals(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancel)
    {
        context.Document!.AddComponent<IOpenApiSchema>("Problem", await context.GetOrCreateSchemaAsync(typeof(ProblemDetails), cancellationToken: cancel));
        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description = "A refusal, with its reason. After 429 or 503, send the request again.",
            Content = new Dictionary<string, OpenApiMediaType> { ["application/problem+json"] = new() { Schema = new OpenApiSchemaReference("Problem", context.Document) } },
        };
        if (Roles.Allowed(context.Description.HttpMethod!, $"/{context.Description.RelativePath}") is { } roles)
        {
            operation.Security = [new() { [new OpenApiSecuritySchemeReference(KeyScheme, context.Document)] = [] }];
            var needs = $"Where keys are set, it needs the role {string.Join(" or ", roles.Select(Roles.Name))}.";
            operation.Description = $"{needs} {operation.Description}".TrimEnd();
        }
    }
}
