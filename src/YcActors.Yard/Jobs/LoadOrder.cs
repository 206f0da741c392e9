namespace YcActors.Yard.Jobs;

internal static class LoadOrder
{
    /// <summary>Adds to <paramref name="held"/> every job that comes, however indirectly, after one in it.</summary>
    public static void HoldSuccessors(HashSet<string> held, IEnumerable<(string Job, string After)> links)
    {
        var successors = links.ToLookup(link => link.After, link => link.Job);
        var unvisited = new Stack<string>(held);
        while (unvisited.TryPop(out var job))
        {
            foreach (var successor in successors[job].Where(held.Add))
                unvisited.Push(successor);
        }
    }

    public static Refusal Cycle(string job, string after) =>
        Refusal.Conflict("after", $"job '{after}' already comes after job '{job}', so this would make a cycle");
}
