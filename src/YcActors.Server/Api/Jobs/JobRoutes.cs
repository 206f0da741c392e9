using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Hosting;
using YcActors.Yard;
using YcActors.Yard.Layout;

namespace YcActors.Server.Api.Jobs;

internal static class JobRoutes
{
    private const int UsualPage = 1000;
    private const int LargestPage = 10_000;

    public static void MapJobs(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/jobs", GetOpen).WithSummary("The open jobs, by id. A Link header leads to the next page.");
        routes.MapGet("/jobs/{id}", GetOne).WithSummary("One job, open or finished.");
    }

    private static async Task<Results<Ok<JobView>, ProblemHttpResult>> GetOne(
        string id, Dispatcher dispatcher, Terminal terminal) =>
        await dispatcher.ReadJob(id) is { } job
            ? TypedResults.Ok(new JobView(job, terminal))
            : Problems.Of(Refusal.UnknownJob(id), fieldInPath: "jobId");

    private static async Task<Results<Ok<JobView[]>, ProblemHttpResult>> GetOpen(
        Dispatcher dispatcher, Terminal terminal, HttpResponse response, string? after, int limit = UsualPage)
    {
        if (limit is < 1 or > LargestPage)
            return Problems.Of(Refusal.Invalid("limit", $"must be from 1 to {LargestPage}"));

        var page = await dispatcher.ReadOpenJobs(after, limit + 1);
        if (page.Count > limit)
            response.Headers.Link = $"</v1/jobs?limit={limit}&after={Uri.EscapeDataString(page[limit - 1].Id)}>; rel=\"next\"";
        return TypedResults.Ok(page.Take(limit).Select(job => new JobView(job, terminal)).ToArray());
    }
}
