namespace YcActors.Scheduling;

/// <summary>How long a crane takes from one slot to another. Slots count from 1, and times are rounded to milliseconds.</summary>
public sealed class Gantry
{
    // Far beyond any yard, and small enough that sums of such times cannot overflow.
    private const long LongestMs = 1_000_000_000_000;

    private readonly Func<int, long>? _offsetMs;

    private Gantry(int slots, Func<int, long> offsetMs) => (Slots, _offsetMs) = (slots, offsetMs);

    private Gantry(int slots, long[] matrixMs) => (Slots, MatrixMs, LongestMeasuredMs) = (slots, matrixMs, matrixMs.Max());

    internal int Slots { get; }

    /// <summary>What every move along a rail takes besides its distance. Measured times include it already.</summary>
    internal long StartMs { get; private init; }

    /// <summary>Measured times, row by row. Null for a rail, where time follows from distance.</summary>
    internal long[]? MatrixMs { get; }

    internal long? LongestMeasuredMs { get; }

    /// <summary>An endless rail of equal slots.</summary>
    /// <exception cref="ArgumentException">The length is negative or the speed is not positive.</exception>
    public static Gantry Uniform(double slotLengthMetres, double speedKmh)
    {
        if (!(slotLengthMetres >= 0))
            throw new ArgumentException("The slot length must be zero or more metres.");
        _ = Milliseconds(slotLengthMetres, speedKmh);
        return new(int.MaxValue, slot => Milliseconds((slot - 1) * slotLengthMetres, speedKmh));
    }

    /// <summary>A rail whose slots lie at the given rising distances, which allows for gaps between blocks.</summary>
    /// <exception cref="ArgumentException">A distance is not a number or the speed is not positive.</exception>
    public static Gantry Along(IEnumerable<double> slotMetres, double speedKmh)
    {
        long[] offsets = [.. slotMetres.Select(metres => Milliseconds(metres, speedKmh))];
        return new(offsets.Length, slot => offsets[slot - 1]);
    }

    /// <summary>Measured times, from slot (row) to slot (column). They need not be symmetric or keep the triangle inequality.</summary>
    /// <exception cref="ArgumentException">The matrix is empty or not square, or a time is negative.</exception>
    public static Gantry FromMatrix(IReadOnlyList<IReadOnlyList<TimeSpan>> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        var slots = times.Count;
        if (slots == 0)
            throw new ArgumentException("The travel times have no rows.");
        for (var from = 0; from < slots; from++)
        {
            if (times[from].Count != slots)
                throw new ArgumentException($"The travel times must be square, but row {from + 1} of {slots} has {times[from].Count} columns.");
        }

        var matrix = new long[checked(slots * slots)];
        for (var cell = 0; cell < matrix.Length; cell++)
        {
            var (from, to) = Math.DivRem(cell, slots);
            matrix[cell] = Model.Milliseconds.Of(times[from][to]);
            if (matrix[cell] is < 0 or > LongestMs)
                throw new ArgumentException($"The travel time from slot {from + 1} to slot {to + 1} is {(matrix[cell] < 0 ? "negative" : "too long")}.");
        }
        return new(slots, matrix);
    }

    /// <summary>The time from one slot to another.</summary>
    /// <exception cref="ArgumentException">The gantry has no such slot.</exception>
    public TimeSpan Between(int fromSlot, int toSlot)
    {
        if (!Has(fromSlot) || !Has(toSlot))
            throw new ArgumentException($"There is no slot {(Has(fromSlot) ? toSlot : fromSlot)}: {Extent}.");
        var (from, to) = (PlaceOf(fromSlot), PlaceOf(toSlot));
        var ms = MatrixMs is null ? Model.Branchless.RailTime(to - from, StartMs) : MatrixMs[from * Slots + to];
        return TimeSpan.FromMilliseconds(ms);
    }

    /// <summary>
    /// This rail, with a time for speeding up and stopping added to every move. A stop on the way then costs extra, so
    /// no detour is quicker than the direct trip. That is all that the search's rules assume of a rail.
    /// </summary>
    internal Gantry WithStart(TimeSpan start)
    {
        if (_offsetMs is null)
            throw new InvalidOperationException("Measured times include the start already.");
        return Model.Milliseconds.Of(start) is >= 0 and <= LongestMs and var ms
            ? new(Slots, _offsetMs) { StartMs = ms }
            : throw new ArgumentException("The gantry's start time is negative or too long.");
    }

    internal string Extent => Slots == int.MaxValue ? "slots count from 1" : $"the slots are 1 to {Slots}";

    internal bool Has(int slot) => slot >= 1 && slot <= Slots;

    /// <summary>On a rail, the milliseconds from its start; in a matrix, the row.</summary>
    internal long PlaceOf(int slot) => _offsetMs?.Invoke(slot) ?? slot - 1;

    private static long Milliseconds(double metres, double speedKmh)
    {
        if (!(speedKmh > 0))
            throw new ArgumentException("The gantry speed must be above zero.");
        var ms = Math.Round(metres * 3600 / speedKmh);
        return Math.Abs(ms) <= LongestMs ? (long)ms : throw new ArgumentException("The gantry time is too long: check the slots, their length and the speed.");
    }
}
