using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Yard;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;

namespace YcActors.Server.Api.Controls;

internal sealed record OpeningView(string JobId, double Cost, double TotalWaitSeconds, bool Optimal, bool Overtakes)
{
    public static OpeningView Of(Opening opening) =>
        new(opening.JobId, opening.Plan.Cost, ApiJson.Seconds(opening.Plan.TotalWait), opening.Plan.Optimal, opening.Overtakes);
}

internal sealed record FcfsView(double Cost, double TotalWaitSeconds);

internal sealed record ProgressView(double Cost, double LowerBound);

internal sealed record WhyView(int Jobs, OpeningView Next, OpeningView[] Others, FcfsView Fcfs, ProgressView[] Progress)
{
    /// <summary>What makes the job next whatever it costs, if anything does.</summary>
    public Compulsion? ForcedBy { get; init; }

    public static WhyView Of(Explanation why) => new(
        why.Fcfs.Sequence.Count,
        OpeningView.Of(why.Next),
        [.. why.Others.Select(OpeningView.Of)],
        new FcfsView(why.Fcfs.Cost, ApiJson.Seconds(why.Fcfs.TotalWait)),
        [.. why.Progress.Select(plan => new ProgressView(plan.Cost, plan.LowerBound))])
    {
        ForcedBy = why.ForcedBy,
    };
}

internal static class WhyRoutes
{
    public static void MapWhy(this IEndpointRouteBuilder routes) => routes.MapGet("/cranes/{id}/why", Get)
        .WithSummary("What the crane's jobs would cost if another came first, or in order of arrival. No content where it has none.");

    private static async Task<Results<Ok<WhyView>, NoContent, ProblemHttpResult>> Get(string id, Terminal terminal, Explainer explainer, CancellationToken cancel)
    {
        if (terminal.FindCrane(id) is null)
            return Problems.Of(Refusal.UnknownCrane(id), fieldInPath: "craneId");

        return await explainer.Explain(id, cancel) is { } why ? TypedResults.Ok(WhyView.Of(why)) : TypedResults.NoContent();
    }
}
