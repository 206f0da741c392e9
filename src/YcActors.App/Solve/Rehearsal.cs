using YcActors.Scheduling;

namespace YcActors.App.Solve;

/// <summary>
/// The first search in a process spends about a tenth of a second being compiled, which would use up a short time limit.
/// So made-up windows go through the search first, on another core, while the first file is being read.
/// </summary>
internal static class Rehearsal
{
    public static Task Start(SolveSettings settings) => Task.Run(() =>
    {
        var stop = StopRule.AfterNodes(3000).Or(StopRule.After(TimeSpan.FromSeconds(1), TimeProvider.System));
        foreach (var mixed in (bool[])[false, true])
        {
            var window = new Window([.. Enumerable.Range(0, 70).Select(number => MadeUp(number, mixed))], Gantry.Uniform(6.5, 7.8));
            Solver.Solve(window, settings.Search with { Stop = stop });
        }
    });

    private static Job MadeUp(int number, bool mixed) =>
        new($"{number}", 1 + number * number * 7 % 36, TimeSpan.FromSeconds(number * number * 131 % 8501), TimeSpan.FromSeconds(mixed ? 60 + number * 37 % 120 : 120));
}
