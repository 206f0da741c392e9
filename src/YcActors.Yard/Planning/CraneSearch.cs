using YcActors.Scheduling;

namespace YcActors.Yard.Planning;

/// <summary>Plans one crane, and keeps the job that its driver is heading for unless a change saves more than the switch threshold.</summary>
internal static class CraneSearch
{
    /// <summary>The part of the budget for the free search, when a second one may have to price the present job.</summary>
    private const double FreeSearchShare = 0.75;

    /// <summary>Two predicted vehicles can seem to save this much by changing places, even as they arrive.</summary>
    private const double PredictionNoiseSeconds = 35;

    /// <summary>A larger saving is no noise, and a plan that put it off would promise waits that will not be.</summary>
    private const double MostPutOffSeconds = 300;

    /// <param name="problem">What to plan.</param>
    /// <param name="options">The algorithm, and the previous order as a warm start.</param>
    /// <param name="stopAfterShare">Makes the stop rule for a search that may use this share of the whole budget.</param>
    /// <param name="report">Hears each better plan on the way. None of those changes the driver's job.</param>
    public static CranePlan Run(CraneProblem problem, SearchOptions options, Func<double, StopRule> stopAfterShare, Action<CranePlan>? report = null)
    {
        var present = JobWorthKeeping(problem);
        var keeping = present is null ? problem.Window : problem.Window with { First = present };
        Plan? reported = null;

        void Report(Plan found)
        {
            var plan = present is null || StartsWith(found, present) ? found : Solver.Evaluate(keeping, found.Order) with { Nodes = found.Nodes };
            if (plan.Cost < (reported?.Cost ?? double.PositiveInfinity))
                report!(problem.InClockTimes(reported = plan) with { Optimal = false });
        }

        options = options with { OnImprovement = report is null ? null : Report };
        var best = Solver.Solve(problem.Window, options with { Stop = stopAfterShare(present is null ? 1 : FreeSearchShare) });
        if (present is null || (StartsWith(best, present) && !(reported?.Cost < best.Cost)))
            return problem.InClockTimes(best) with { Final = true };

        var kept = Solver.Solve(keeping, options with { Stop = stopAfterShare(1 - FreeSearchShare), WarmStart = (reported ?? best).Order });
        var saving = kept.Cost - best.Cost;

        // A crane that would only stand and wait for its truck may as well do a shift meanwhile.
        var fillsIdleTime = saving > 0 && best.Sequence[0].Job.Weight == Costs.ChoreWeight
            && kept.Sequence[0].Job.Arrival > TimeSpan.Zero;
        var chosen = saving > Threshold(problem, kept.Sequence[0].Job, best.Sequence[0].Job) || fillsIdleTime
            ? problem.InClockTimes(best)
            : problem.InClockTimes(kept) with { Optimal = best.Optimal && kept.Optimal, ForgoneSaving = Math.Max(0, saving) };
        return chosen with { Final = true, Nodes = best.Nodes + kept.Nodes };
    }

    // Predictions swap vehicles to and fro as they near. While the driver could still turn to the rival later and be
    // in time, there is no hurry, so a change must save more.
    private static double Threshold(CraneProblem problem, Job present, Job rival)
    {
        var least = problem.Settings.SwitchThreshold.TotalSeconds;
        if (least == 0
            || !problem.Brief.Jobs.Any(job => job.IsPredicted && (job.Id == present.Id || job.Id == rival.Id)))
            return least;
        var toSpare = rival.Arrival - problem.Window.Gantry.Between(present.Slot, rival.Slot);
        return least + PredictionNoiseSeconds + Math.Clamp(2 * toSpare.TotalSeconds, 0, MostPutOffSeconds);
    }

    private static bool StartsWith(Plan plan, string job) => plan.Sequence[0].Job.Id == job;

    // Nothing is worth keeping in mid-lift, against a pin, or against the overtake limit.
    private static string? JobWorthKeeping(CraneProblem problem)
    {
        var (brief, window) = (problem.Brief, problem.Window);
        var next = brief is { BusyUntil: null, Pin: null } ? window.Jobs.FirstOrDefault(job => job.Id == brief.Next) : null;
        return next is { After: null } && !window.Jobs.Any(other => next.Arrival - other.Arrival > window.OvertakeLimit) ? next.Id : null;
    }
}
