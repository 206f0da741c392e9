using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Rewards;

/// <summary>Time cut into cells, from the crane's start until a while after a good order ends. Times are rounded down to a cell.</summary>
/// <param name="Origin">When cell 0 begins.</param>
/// <param name="CellLength">In milliseconds.</param>
/// <param name="Cells">A whole number of blocks.</param>
internal readonly record struct TimeGrid(long Origin, long CellLength, int Cells)
{
    /// <summary>The cells that are worked out together. No lift is shorter, so none of them depends on another.</summary>
    public const int Block = 8;

    /// <summary>For all jobs together.</summary>
    public const int MostCells = 1 << 20;

    private const int CellsPerLift = 40;
    private const int FineCellsPerLift = 240;

    /// <summary>Null if the order is too long, for its shortest lift, to fit in <see cref="MostCells"/>.</summary>
    public static TimeGrid? For(Problem problem, ReadOnlySpan<int> order)
    {
        long shortest = long.MaxValue, service = 0, grain = 0;
        foreach (ref readonly var lift in problem.Lifts.AsSpan())
        {
            (shortest, service) = (Math.Min(shortest, lift.Service), service + lift.Service);
            grain = Weights.Gcd(grain, problem.Travel(problem.Lifts[0].Place, lift.Place));
        }

        var mean = service / problem.Count;
        var span = problem.Serve(problem.Start, order).Free + 2 * (mean + problem.LongestTravel) - problem.Start.Free;
        var (finest, coarsest) = (Finest(span, problem.Count), shortest / Block);
        if (finest > coarsest)
            return null;

        // Rounding loses nothing where a cell divides every gantry time.
        var length = Math.Clamp(mean / CellsPerLift, finest, coarsest);
        if (grain > 0 && (length + grain / 2) / grain * grain is var whole && whole >= finest && whole <= Math.Min(coarsest, 2 * length))
            length = whole;
        return new(problem.Start.Free, length, (int)(span / length / Block + 1) * Block);
    }

    /// <summary>The same span in smaller cells. They lose nothing where they divide all times.</summary>
    public TimeGrid Refined(Problem problem)
    {
        long grain = 0, service = 0;
        foreach (ref readonly var lift in problem.Lifts.AsSpan())
        {
            service += lift.Service;
            grain = Weights.Gcd(Weights.Gcd(grain, lift.Service), Math.Abs(lift.Arrival - Origin));
            grain = Weights.Gcd(grain, problem.Travel(problem.Lifts[0].Place, lift.Place));
        }

        var span = Cells * CellLength;
        var finest = Math.Max(Finest(span, problem.Count), service / problem.Count / FineCellsPerLift);
        var length = grain >= finest ? grain : finest;
        return length < CellLength ? new(Origin, length, (int)(span / length / Block + 1) * Block) : this;
    }

    /// <summary>All later times share the cell after the last.</summary>
    [MethodImpl(Jit.Inline)]
    public int CellOf(long time) => (int)Math.Clamp((time - Origin) / CellLength, 0, Cells);

    public long TimeOf(int cell) => Origin + cell * CellLength;

    private static long Finest(long span, int jobs) => span / Math.Max(1, MostCells / jobs - 2 * Block) + 1;
}
