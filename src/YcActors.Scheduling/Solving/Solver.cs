using YcActors.Scheduling.Model;
using YcActors.Scheduling.Paper;
using YcActors.Scheduling.Rbta;
using YcActors.Scheduling.Search;

// Users find it beside the types that it takes. Its folder is apart because every search depends on those types.
namespace YcActors.Scheduling;

/// <summary>Orders one crane's jobs. Safe to call from many threads at once.</summary>
public static class Solver
{
    /// <summary>The most jobs that a window may hold.</summary>
    public static int MaxJobs => WindowChecks.MostJobs;

    private static readonly SearchOptions Defaults = new();

    /// <summary>The cheapest order found. It is complete and keeps every rule, however early the search is stopped.</summary>
    /// <exception cref="ArgumentException">The window is impossible or too large. The message is fit to show to a user.</exception>
    /// <exception cref="MemoryCapException">A* or pure greedy search reached its memory cap.</exception>
    public static Plan Solve(Window window, SearchOptions? options = null)
    {
        options ??= Defaults;
        if (options.Algorithm is Algorithm.Fcfs or Algorithm.NearestJobFirst)
            return Dispatch(window, options);

        var prepared = new PreparedWindow(window);
        var (problem, budget) = (prepared.Problem, new Budget(options.Stop));
        var best = new Incumbent(prepared, options.WarmStart ?? [], budget, options.OnImprovement);
        switch (options.Algorithm)
        {
            case Algorithm.Rbta:
                new Engine(best, budget, options).Run();
                break;
            case Algorithm.RbtaArrival or Algorithm.RbtaReachable or Algorithm.RbtaRandom or Algorithm.Exhaustive:
                new Backtracking(problem, best, budget, options).Run();
                break;
            case Algorithm.AStar or Algorithm.PureGreedy:
                new BestFirst(problem, best, budget, options.Algorithm).Run();
                break;
            default:
                throw new ArgumentException($"There is no algorithm {options.Algorithm}.");
        }
        return best.ToPlan();
    }

    /// <summary>
    /// Times an order without searching. Unknown and repeated ids are dropped, missing jobs join by arrival, and a job
    /// that comes too early for the window's rules is put off until they allow it.
    /// </summary>
    /// <exception cref="ArgumentException">The window is impossible or too large. The message is fit to show to a user.</exception>
    public static Plan Evaluate(Window window, IEnumerable<string> order)
    {
        ArgumentNullException.ThrowIfNull(order);
        return new Incumbent(new PreparedWindow(window), order, new Budget(StopRule.Never), null).ToPlan();
    }

    // The rules never pre-gantry, but their plans are measured against the bound of the window as it was given.
    private static Plan Dispatch(Window window, SearchOptions options)
    {
        var bound = Evaluate(window, []).LowerBound;
        var prepared = new PreparedWindow(window with { PreGantry = false });
        var order = options.Algorithm == Algorithm.Fcfs ? Rules.ByArrival(prepared.Problem) : Rules.NearestFirst(prepared.Problem, new Budget(StopRule.Never));
        var plan = prepared.ToPlan(order, lowerBound: 0, nodes: 0);
        plan = plan with { LowerBound = bound, Optimal = plan.Cost <= bound };
        options.OnImprovement?.Invoke(plan);
        return plan;
    }
}
