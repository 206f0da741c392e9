namespace YcActors.Simulation.Traffic;

internal static class WholeMilliseconds
{
    /// <summary>The search counts in milliseconds, so every simulated time does. That also hides the last bit in which maths libraries differ.</summary>
    public static TimeSpan InWholeMilliseconds(this TimeSpan time) => TimeSpan.FromMilliseconds((long)Math.Round(time.TotalMilliseconds));

    public static TimeSpan Seconds(double seconds) => TimeSpan.FromSeconds(seconds).InWholeMilliseconds();
}
