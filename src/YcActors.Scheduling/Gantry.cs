namespace YcActors.Scheduling;

/// <summary>How long a crane takes from one slot to another. Slots count from 1.</summary>
public sealed class Gantry
{
    private readonly Func<int, long> _offsetMs;

    private Gantry(Func<int, long> offsetMs) => _offsetMs = offsetMs;

    /// <summary>An endless rail of equal slots.</summary>
    public static Gantry Uniform(double slotLengthMetres, double speedKmh) =>
        new(slot => Milliseconds((slot - 1) * slotLengthMetres, speedKmh));

    /// <summary>A rail whose slots lie at the given rising distances, which allows for gaps between blocks.</summary>
    public static Gantry Along(IEnumerable<double> slotMetres, double speedKmh)
    {
        long[] offsets = [.. slotMetres.Select(metres => Milliseconds(metres, speedKmh))];
        return new(slot => offsets[slot - 1]);
    }

    /// <summary>The time from one slot to another.</summary>
    public TimeSpan Between(int fromSlot, int toSlot) =>
        TimeSpan.FromMilliseconds(Math.Abs(_offsetMs(toSlot) - _offsetMs(fromSlot)));

    private static long Milliseconds(double metres, double speedKmh) => (long)Math.Round(metres * 3600 / speedKmh);
}
