using YcActors.Scheduling;

namespace YcActors.App.Solve;

/// <summary>
/// Compiling the search takes longer than most searches do, and would use up a short time limit. A made-up window has
/// it compiled on another core while the first file is parsed. Nothing waits for it.
/// </summary>
internal static class WarmUp
{
    public static void Start(Algorithm algorithm) => _ = Task.Run(() =>
    {
        var jobs = Enumerable.Range(0, 30)
            .Select(job => new Job($"{job}", 1 + (job * job % 36), TimeSpan.FromSeconds(job * 130), TimeSpan.FromMinutes(2)));
        var briefly = new SearchOptions { Algorithm = algorithm, Stop = StopRule.AfterNodes(20_000) };
        Solver.Solve(new Window([.. jobs], Gantry.Uniform(6.5, 7.8)), briefly);
    });
}
