using YcActors.App.Cli;
using YcActors.Benchmarks.Search;
using YcActors.Scheduling;
using YcActors.Yard.Planning;
using static YcActors.Benchmarks.Search.Figures;

namespace YcActors.Benchmarks.Planner;

/// <summary>
/// How soon the search proves the windows that cranes have at the planner's looks, with no warm start.
/// </summary>
internal static class MetWindows
{
    private const int OneIn = 4;

    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(10), Long = TimeSpan.FromMilliseconds(200);

    public static void Show(Shift shift)
    {
        var runs = shift.Each(scenario =>
        {
            var (windows, terminal) = (new List<Window>(), shift.Loop.Terminal);
            (shift.Loop with
            {
                OnLook = (rows, _, now) => windows.AddRange(
                    from row in rows
                    from crane in row.Cranes
                    select new CraneProblem(terminal, CraneBrief.Of(terminal, row, crane), now).Window),
            }).Run(scenario);
            return windows.Where(window => window.Jobs.Count > 0).Where((_, at) => at % OneIn == 0).ToList();
        });

        Trial.WarmUp();
        var table = new ResultTable(
            "Run", "Windows", "Median jobs", "Most", "Proven in 10 ms", "In 200 ms", "Mean gap at 10 ms", "Worst");
        foreach (var (run, windows) in runs.Index())
        {
            var plans = windows.ConvertAll(window => Trial.Once(window, new(), Moment).Plan is var early
                ? (Early: early, Late: early.Optimal ? early : Trial.Once(window, new(), Long).Plan)
                : default);
            var gaps = plans.ConvertAll(plan => Math.Max(0, Above(plan.Early.Cost, plan.Late.Cost)));
            table.Add(
                run + 1, windows.Count, windows.Select(window => (double)window.Jobs.Count).Median(),
                windows.Max(window => window.Jobs.Count), Percent(plans.Average(plan => plan.Early.Optimal ? 1 : 0)),
                Percent(plans.Average(plan => plan.Late.Optimal ? 1 : 0)), Percent(gaps.Average()),
                Percent(gaps.Max()));
        }

        Console.WriteLine("Gaps are to the plan after 200 ms.");
        table.WriteText(Console.Out);
    }
}
