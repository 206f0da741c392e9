using System.Diagnostics;
using Google.OrTools.Sat;
using YcActors.Scheduling;

namespace YcActors.Benchmarks.Search;

/// <summary>
/// A window in Google OR-Tools CP-SAT, on two workers: one order literal for each pair of jobs, and a no-overlap constraint.
/// It starts from the same first plan as our searches. Times must be whole seconds, and weights whole numbers.
/// </summary>
internal static class CpSat
{
    public static Trial Run(Window window, TimeSpan limit, Action<double>? onCost = null)
    {
        var watch = Stopwatch.StartNew();
        var first = Solver.Evaluate(window, []);
        var (model, starts) = Model(window, first);
        using var solver = new CpSolver { StringParameters = FormattableString.Invariant($"num_workers:2 max_time_in_seconds:{Math.Max(0, (limit - watch.Elapsed).TotalSeconds):0.000}") };
        using var listener = new Listener(onCost);
        var status = solver.Solve(model, listener);
        var ms = watch.Elapsed.TotalMilliseconds;
        if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
            return status == CpSolverStatus.Unknown ? new(first, ms, null) : throw new InvalidOperationException($"CP-SAT calls the model {status}.");

        var plan = Solver.Evaluate(window, first.Order.Index().OrderBy(job => solver.Value(starts[job.Index])).Select(job => job.Item));
        if (plan.Cost > solver.ObjectiveValue + 0.5 || plan.Cost < solver.BestObjectiveBound - 0.5)
            throw new InvalidOperationException($"CP-SAT prices its order at {solver.ObjectiveValue}, but it costs {plan.Cost}.");
        return new(plan with { Optimal = status == CpSolverStatus.Optimal, LowerBound = solver.BestObjectiveBound }, ms, null);
    }

    private static (CpModel Model, IntVar[] Starts) Model(Window window, Plan first)
    {
        var (model, jobs) = (new CpModel(), first.Sequence.Select(visit => visit.Job).ToArray());
        long Gantry(int from, int to) => Seconds(window.Gantry.Between(from, to));
        var horizon = Seconds(jobs[^1].Arrival) + jobs.Sum(job => Seconds(job.Service) + jobs.Max(other => Gantry(other.Slot, job.Slot))) + jobs.Max(job => Gantry(window.StartSlot, job.Slot));
        var starts = jobs.Select(job => model.NewIntVar(
            Math.Max(Seconds(job.Arrival), Gantry(window.StartSlot, job.Slot)),
            Math.Min(horizon, Seconds(job.Arrival) + (long)(first.Cost / job.Weight)),
            job.Id)).ToArray();

        for (var a = 0; a < jobs.Length; a++)
        {
            model.AddHint(starts[a], Seconds(first.Sequence[a].Start));
            for (var b = a + 1; b < jobs.Length; b++)
            {
                var inOrder = model.NewBoolVar("");
                model.AddHint(inOrder, 1);
                model.Add(starts[b] >= starts[a] + Seconds(jobs[a].Service) + Gantry(jobs[a].Slot, jobs[b].Slot)).OnlyEnforceIf(inOrder);
                model.Add(starts[a] >= starts[b] + Seconds(jobs[b].Service) + Gantry(jobs[b].Slot, jobs[a].Slot)).OnlyEnforceIf(inOrder.Not());
            }
        }
        model.AddNoOverlap(jobs.Zip(starts, (job, start) => model.NewFixedSizeIntervalVar(start, Seconds(job.Service), job.Id)));
        model.Minimize(LinearExpr.Sum(jobs.Zip(starts, (job, start) => (start - Seconds(job.Arrival)) * (long)job.Weight)));
        return (model, starts);
    }

    private static long Seconds(TimeSpan time) => (long)time.TotalSeconds;

    private sealed class Listener(Action<double>? onCost) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback() => onCost?.Invoke(ObjectiveValue());
    }
}
