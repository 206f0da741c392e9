using YcActors.Scheduling;

namespace YcActors.App.Solve;

/// <summary>
/// Compiling the search takes longer than most searches do, and would use up a short time limit. Made-up windows have it
/// compiled on another core while the command line and the first file are parsed. Nothing waits for them.
/// </summary>
internal static class WarmUp
{
    public static void Start() => new Thread(Search) { IsBackground = true, Name = "warm-up" }.Start();

    // What every search needs comes first.
    private static void Search()
    {
        var briefly = new SearchOptions { Stop = StopRule.AfterNodes(3000).Or(StopRule.After(TimeSpan.FromSeconds(1), TimeProvider.System)) };
        Solver.Solve(MadeUp(mixed: false), briefly);
        Solver.Solve(MadeUp(mixed: true), briefly);
        Solver.Solve(MadeUp(mixed: false), briefly with { Algorithm = Algorithm.RbtaReachable, Stop = StopRule.AfterNodes(100) });
    }

    private static Window MadeUp(bool mixed)
    {
        var jobs = new Job[70];
        for (var job = 0; job < jobs.Length; job++)
            jobs[job] = new($"{job}", 1 + job * job * 7 % 36, TimeSpan.FromSeconds(job * job * 131 % 8501), TimeSpan.FromSeconds(mixed ? 60 + job * 37 % 120 : 120));
        return new(jobs, Gantry.Uniform(6.5, 7.8));
    }
}
