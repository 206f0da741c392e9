using System.Diagnostics;
using Google.OrTools.Sat;
using YcActors.App.Cli;
using YcActors.Simulation.Studies;
using YcActors.Yard.Deployment;
using YcActors.Yard.Rows;

namespace YcActors.Benchmarks.Planner;

/// <summary>
/// Annealing on one thread against Google OR-Tools CP-SAT on two, in equal time and from the same first tours. The
/// problems are the yard at every second hour of a run. Long waits cost no extra here, so that the cost is linear.
/// </summary>
internal static class CpSatTours
{
    private const double Scale = 1000;

    private static readonly double[] Limits = [0.1, 1, 10];

    public static void Show(Shift shift)
    {
        var (problems, next, usual) = (new List<YardProblem>(), ClosedLoop.Start.AddHours(2), shift.Loop.Terminal);
        var linear = usual with { Dispatch = usual.Dispatch with { RoadWaitLimit = TimeSpan.FromDays(10_000) } };
        void Keep(IReadOnlyList<RowState> rows, YardPlanner planner, DateTimeOffset now)
        {
            if (now >= next && problems.Count < 5)
                problems.Add(planner.Observe(linear, rows, Commitments.None, now) with { Opens = (_, _) => 0 });
            next = now >= next ? now.AddHours(2) : next;
        }

        (shift.Loop with { OnLook = Keep }).Run(shift.Scenarios[0]);
        var table = new ResultTable("Jobs", "Seconds", "First tours", "Annealing", "CP-SAT", "CP-SAT / annealing");
        foreach (var (problem, seconds) in problems.SelectMany(_ => Limits, (problem, seconds) => (problem, seconds)))
        {
            var (annealing, watch) = (new Annealing(problem, seed: 1), Stopwatch.StartNew());
            var first = annealing.Begin(_ => [], () => false);
            var ours = first;
            while (watch.Elapsed.TotalSeconds < seconds)
                ours = annealing.Improve(ours, 50 * problem.Jobs.Length, () => watch.Elapsed.TotalSeconds > seconds);
            var (annealed, solved) = (Tour.CostOf(ours), Math.Min(Tour.CostOf(first), Solve(problem, first, seconds)));
            table.Add(
                problem.Jobs.Length, seconds, Math.Round(Tour.CostOf(first)), Math.Round(annealed), Math.Round(solved),
                Math.Round(solved / annealed, 2));
        }

        table.WriteText(Console.Out);
    }

    // One circuit for each crane, through a common depot. Building the model is not counted against its time.
    private static double Solve(YardProblem problem, Tour[] first, double seconds)
    {
        var (model, cost) = (new CpModel(), LinearExpr.NewBuilder());
        var stops = first.SelectMany(tour => tour.Visits.Index(), (tour, each) => (tour, each.Index, Lift: each.Item))
            .ToArray();
        var end = (long)stops.Max(stop => stop.Lift.End) + 3600;
        var starts = Array.ConvertAll(stops, stop => stop.Index == 0
            ? model.NewConstant((long)stop.Lift.Start)
            : model.NewIntVar((long)stop.Lift.Job.Ready, end, ""));
        var (circuits, arcs) = (model.AddMultipleCircuit(), new List<(int From, int To, BoolVar Used)>());
        foreach (var (index, (tour, place, (job, _, _))) in stops.Index())
        {
            circuits.AddArc(index + 1, 0, Hinted(place == tour.Visits.Length - 1));
            if (place == 0)
            {
                circuits.AddArc(0, index + 1, model.TrueLiteral());
                continue;
            }

            var (late, weight) = (model.NewIntVar(0, 2 * end, ""), Scale * job.Share * job.Weight);
            var wait = model.NewIntVar(0, end - (long)Math.Min(0, job.Arrival), "");
            model.Add(wait >= starts[index] - (long)job.Arrival);
            model.Add(late >= starts[index] + (long)(job.Service - Math.Min(job.Due, 2 * end)));
            cost.AddTerm(wait, (long)weight).AddTerm(late, (long)(weight * problem.Terminal.Dispatch.LatenessFactor));
            foreach (var (before, stop) in stops.Index().Where(other => other.Index != index))
            {
                var (from, used) = (stop.Lift.Job, Hinted(before == index - 1));
                var way = problem.Ways.Between(tour.Crane, from, job, leaves: 0);
                var charge = (way.Metres * problem.Tuning.PerMetre)
                    + (from.Row == job.Row ? 0 : problem.Tuning.PerRowChange);
                circuits.AddArc(before + 1, index + 1, used);
                model.Add(starts[index] >= starts[before] + (long)(from.Service + way.Arrives)).OnlyEnforceIf(used);
                cost.AddTerm(used, (long)(Scale * job.Share * problem.Price * charge));
                arcs.Add((before, index, used));
            }

            var start = (long)stops[index].Lift.Start;
            model.AddHint(starts[index], start);
            model.AddHint(wait, Math.Max(0, start - (long)job.Arrival));
            model.AddHint(late, Math.Max(0, start + (long)(job.Service - Math.Min(job.Due, 2 * end))));
        }

        model.Minimize(cost);
        using var solver = new CpSolver();
        solver.StringParameters = FormattableString.Invariant($"num_workers:2 max_time_in_seconds:{seconds}");
        var status = solver.Solve(model);
        if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
        {
            return status == CpSolverStatus.Unknown
                ? double.PositiveInfinity
                : throw new InvalidOperationException($"CP-SAT calls the model {status}.");
        }

        var after = arcs.Where(arc => solver.BooleanValue(arc.Used)).ToDictionary(arc => arc.From, arc => arc.To);
        IEnumerable<string> From(int index) =>
            after.TryGetValue(index, out var next) ? From(next).Prepend(stops[next].Lift.Job.Id) : [];
        return Tour.CostOf(new Annealing(problem, seed: 1)
            .Begin(crane => From(Array.FindIndex(stops, stop => stop.tour.Crane == crane)), () => false));

        BoolVar Hinted(bool value)
        {
            var literal = model.NewBoolVar("");
            model.AddHint(literal, value ? 1 : 0);
            return literal;
        }
    }
}
