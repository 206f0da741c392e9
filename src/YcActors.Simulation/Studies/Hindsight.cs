using YcActors.Scheduling;
using YcActors.Simulation.Traffic;
using YcActors.Simulation.World;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.Studies;

/// <summary>
/// The least mean wait that one crane could have had, knowing every arrival and every lift's length from the start,
/// with no overtake limit and no breakdown. Waits are in seconds, and count alike whatever their jobs' weights.
/// </summary>
/// <param name="MeanWait">Of the best order found.</param>
/// <param name="LowerBound">No order does better.</param>
internal sealed record Hindsight(double MeanWait, double LowerBound)
{
    private const int MostJobsInAPiece = 200;
    private const long NodesForAFirstTry = 500_000;
    private const long NodesForAProof = 10_000_000;

    /// <summary>A first try whose bound is below this share of its cost has met a backlog that no longer search would prove.</summary>
    private const double HopefulBound = 0.9;

    public bool Optimal => MeanWait <= LowerBound + 1e-9;

    /// <summary>
    /// A long run is solved in pieces. Each piece's bound lets the crane start anywhere and ignores the other pieces'
    /// jobs, so the bounds add up to a true one. It is the optimum too if the pieces' orders join without delay.
    /// </summary>
    /// <param name="terminal">With one crane.</param>
    /// <param name="served">A policy's lifts, in order: where to cut, and what to beat.</param>
    /// <param name="progress">Hears the number of jobs in each piece that is done.</param>
    /// <param name="stop">Ends the search by an exception, since a partial result would differ from run to run.</param>
    public static Hindsight Of(Terminal terminal, IReadOnlyList<Lift> served, Action<int>? progress = null, CancellationToken stop = default)
    {
        var row = terminal.RowOfBlock(terminal.Cranes[0].Place.Block)!;
        var joined = new Window([], row.Gantry) { StartSlot = row.SlotOf(terminal.Cranes[0].Place) };
        var (total, bound) = (0.0, 0.0);
        foreach (var (index, piece) in Pieces(served).Index())
        {
            joined = joined with { Jobs = JobsOf(piece, row) };
            var alone = index == 0 ? joined : joined with { FreeAt = piece.Min(truck => truck.Arrival) - row.Gantry.Between(1, row.Slots) };
            var asServed = piece.ConvertAll(truck => truck.JobId);
            var best = Search(alone, asServed, NodesForAFirstTry, stop);
            if (!best.Optimal && best.LowerBound >= HopefulBound * best.Cost)
                best = Search(alone, best.Order, NodesForAProof, stop);

            // A crane that is still busy with the piece before may do better in another order.
            var timed = Solver.Evaluate(joined, best.Order);
            if (timed.Cost > best.Cost && Search(joined, asServed, NodesForAFirstTry, stop) is var late && late.Cost < timed.Cost)
                timed = late;
            progress?.Invoke(piece.Count);
            (total, bound) = (total + timed.Cost, bound + best.LowerBound);
            joined = joined with { StartSlot = timed.Sequence[^1].Job.Slot, FreeAt = timed.Sequence[^1].Finish };
        }

        var waits = new Waits(served.Where(lift => !lift.Truck.IsShift).Select(lift => lift.Wait));
        var trucks = Math.Max(1, waits.Count);
        return new Hindsight(Math.Min(total, waits.Total) / trucks, bound / trucks);
    }

    private static Plan Search(Window window, IReadOnlyList<string> from, long nodes, CancellationToken stop)
    {
        var plan = Solver.Solve(window, new SearchOptions { WarmStart = from, Stop = StopRule.AfterNodes(nodes).Or(StopRule.When(stop)) });
        stop.ThrowIfCancellationRequested();
        return plan;
    }

    // Each cut is at the longest pause that the second half of a full piece has.
    private static IEnumerable<List<Truck>> Pieces(IReadOnlyList<Lift> served)
    {
        for (int from = 0, end; from < served.Count; from = end)
        {
            end = served.Count - from <= MostJobsInAPiece
                ? served.Count
                : Enumerable.Range(from + (MostJobsInAPiece / 2), MostJobsInAPiece / 2).MaxBy(next => served[next].Truck.Arrival - served[next - 1].Finish);
            yield return [.. served.Take(from..end).Select(lift => lift.Truck)];
        }
    }

    private static List<Job> JobsOf(List<Truck> piece, Row row) => piece.ConvertAll(truck =>
        new Job(truck.JobId, row.SlotOf(truck.Place), truck.Arrival, truck.LiftTakes)
        {
            After = piece.Find(other => other.JobId == truck.After)?.JobId,
            Weight = truck.IsShift ? 0 : 1,
        });
}
