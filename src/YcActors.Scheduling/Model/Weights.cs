namespace YcActors.Scheduling.Model;

/// <summary>Weights in millionths, which holds a three-decimal weight times a three-decimal factor exactly.</summary>
internal static class Weights
{
    public static long OfWait(Job job) => Thousandths(job.Weight) * 1000;

    public static long OfLateness(Job job, Window window) => job.Due is null ? 0 : Thousandths(job.Weight) * Thousandths(window.LatenessFactor);

    /// <summary>The greatest common divisor of all weights. Dividing by it keeps costs far from overflow.</summary>
    public static long CommonUnit(Window window)
    {
        long unit = 0;
        for (var at = 0; at < window.Jobs.Count; at++)
            unit = Gcd(Gcd(unit, OfWait(window.Jobs[at])), OfLateness(window.Jobs[at], window));
        return Math.Max(unit, 1);
    }

    private static long Thousandths(double value) => (long)Math.Round(value * 1000);

    public static long Gcd(long a, long b) => b == 0 || a == b ? a : Gcd(b, a % b);
}
