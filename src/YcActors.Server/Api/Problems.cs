using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Runtime;
using YcActors.Yard;

namespace YcActors.Server.Api;

/// <summary>Every failure as problem+json.</summary>
internal static class Problems
{
    /// <param name="refusal">What was wrong.</param>
    /// <param name="fieldInPath">The field that the route's path names. An unknown one is a 404; any other, a 422.</param>
    public static ProblemHttpResult Of(Refusal refusal, string? fieldInPath = null) => TypedResults.Problem(
        refusal.ToString(),
        statusCode: refusal.Kind switch
        {
            RefusalKind.Invalid => StatusCodes.Status400BadRequest,
            RefusalKind.Conflict => StatusCodes.Status409Conflict,
            _ => refusal.Field == fieldInPath ? StatusCodes.Status404NotFound : StatusCodes.Status422UnprocessableEntity,
        },
        extensions: [new("field", refusal.Field)]);

    public static async Task AnswerFailures(HttpContext http, RequestDelegate next)
    {
        try
        {
            await next(http);
            if (http.Response is { HasStarted: false, StatusCode: >= 400 and var status })
                await Answer(http, status, $"{http.Request.Method} {http.Request.Path} is not a request that this dispatcher takes.");
        }
        catch (UnavailableException fault) when (!http.Response.HasStarted)
        {
            await AskToRetry(http, StatusCodes.Status503ServiceUnavailable, fault.Message);
        }
        catch (System.Data.Common.DbException fault) when (!http.Response.HasStarted)
        {
            Serilog.Log.Warning("A request failed in the database: {Cause}", fault.Message);
            await AskToRetry(http, StatusCodes.Status503ServiceUnavailable, "the database did not do its part");
        }
        catch (OverloadedException fault) when (!http.Response.HasStarted)
        {
            await AskToRetry(http, StatusCodes.Status429TooManyRequests, fault.Message);
        }
        catch (BadHttpRequestException fault) when (!http.Response.HasStarted)
        {
            await Answer(http, fault.StatusCode, fault.Message);
        }
    }

    private static Task AskToRetry(HttpContext http, int status, string reason)
    {
        http.Response.Headers.RetryAfter = "1";
        return Answer(http, status, $"Send it again: {reason}.");
    }

    private static Task Answer(HttpContext http, int status, string detail) => TypedResults.Problem(detail, statusCode: status).ExecuteAsync(http);
}
