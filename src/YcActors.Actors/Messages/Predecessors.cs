using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Jobs;

namespace YcActors.Actors.Messages;

/// <summary>Checks an <c>after</c> against jobs that may lie in other rows.</summary>
internal static class Predecessors
{
    public static async Task<Refusal?> Objection(Regions regions, string jobId, string after)
    {
        var job = await regions.ReadJob(jobId);
        if (after == jobId || job?.After == after)
            return null;
        if (await regions.ReadJob(after) is not { } predecessor)
            return Refusal.UnknownJob(after, "after");

        // Nothing waits for a job that is not open, so only an update can close a cycle.
        HashSet<string> seen = [];
        for (var link = predecessor; job is { IsOpen: true } && link is { IsOpen: true, AwaitsPredecessor: true } && seen.Add(link.Id); link = await regions.ReadJob(link.After!))
        {
            if (link.After == jobId)
                return LoadOrder.Cycle(jobId, after);
        }

        return null;
    }
}
