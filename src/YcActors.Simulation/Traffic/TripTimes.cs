using YcActors.Yard.Layout;

namespace YcActors.Simulation.Traffic;

/// <summary>How long the steps of one tractor's trip take. Every policy meets the same, and none is told.</summary>
/// <param name="Cycle">What the quay crane needs between its last hand-over and this one.</param>
/// <param name="ToYard">From the quay, or for a twin that lies apart, from the other box.</param>
internal sealed record TripTimes(TimeSpan Cycle, TimeSpan ToYard, TimeSpan ToQuay, Call Call)
{
    /// <summary>The standard deviation of a generated cycle or drive, as a share of its usual time.</summary>
    private const double Spread = 0.2;

    /// <summary>How long the tractor is of no use to the quay afterwards, as for a break or other work.</summary>
    public TimeSpan Away { get; init; }

    /// <summary>When a real shift's tractor left the quay.</summary>
    public TimeSpan ReallySent { get; init; }

    /// <summary>A load's tractor is called with a cycle to spare.</summary>
    /// <param name="turn">How many cycles on its vessel come first.</param>
    public static TripTimes Drawn(QuaySettings usual, TimeSpan lift, int turn, Chance chance)
    {
        TimeSpan About(TimeSpan time) => (time * chance.Factor(Spread)).InWholeMilliseconds();
        var call = Call.Ahead(1 + (((2 * usual.Drive) + lift) / usual.Cycle), turn, usual.Cycle);
        return new(About(usual.Cycle), About(usual.Drive), About(usual.Drive), call);
    }
}

/// <summary>When a load's tractor is wanted: so long after an earlier hand-over, or after its vessel's start.</summary>
/// <param name="Back">How many cycles before the load's own that hand-over is. Null for the start.</param>
internal readonly record struct Call(int? Back, TimeSpan After)
{
    /// <summary>It waits for the hand-over so many cycles before, too. A crane may be late for its vessel.</summary>
    public int MostAhead { get; init; }

    public static Call Ahead(double cycles, int turn, TimeSpan cycle)
    {
        var back = (int)Math.Ceiling(cycles);
        var after = (cycle * (Math.Min(back, turn) - cycles)).InWholeMilliseconds();
        return new(back <= turn ? back : null, after) { MostAhead = back };
    }
}
