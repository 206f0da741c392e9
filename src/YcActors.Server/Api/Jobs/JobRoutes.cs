using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Alerts;
using YcActors.Yard.Jobs;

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

    public static async Task<JobView?> Read(string id, Dispatcher dispatcher, DispatcherSettings settings) =>
        await dispatcher.ReadJob(id) is { } job ? (await Show([job], dispatcher, settings))[0] : null;

    private static async Task<Results<Ok<JobView>, ProblemHttpResult>> GetOne(
        string id, Dispatcher dispatcher, DispatcherSettings settings) =>
        await Read(id, dispatcher, settings) is { } job
            ? TypedResults.Ok(job)
            : Problems.Of(Refusal.UnknownJob(id), fieldInPath: "jobId");

    private static async Task<Results<Ok<JobView[]>, ProblemHttpResult>> GetOpen(
        Dispatcher dispatcher, DispatcherSettings settings, HttpResponse response, string? after,
        int limit = UsualPage)
    {
        if (limit is < 1 or > LargestPage)
            return Problems.Of(Refusal.Invalid("limit", $"must be from 1 to {LargestPage}"));

        var page = await dispatcher.ReadOpenJobs(after, limit + 1);
        if (page.Count > limit)
            response.Headers.Link = $"</v1/jobs?limit={limit}&after={Uri.EscapeDataString(page[limit - 1].Id)}>; rel=\"next\"";
        return TypedResults.Ok(await Show([.. page.Take(limit)], dispatcher, settings));
    }

    // Only its row can say why a truck waits.
    private static async Task<JobView[]> Show(YardJob[] jobs, Dispatcher dispatcher, DispatcherSettings settings)
    {
        var (terminal, now) = (settings.Terminal, settings.Clock.GetUtcNow());
        var needed = jobs.Where(WaitReasons.AppliesTo).Select(job => job.Row)
            .Intersect(terminal.Rows.Select(row => row.Id));
        var rows = (await Task.WhenAll(needed.Select(dispatcher.ReadRow))).ToDictionary(row => row.Id);
        return [.. jobs.Select(job => JobView.Of(terminal, rows.GetValueOrDefault(job.Row), job, now))];
    }
}
