namespace YcActors.Yard.Jobs;

/// <summary>Some trucks' waits, in seconds. With no trucks, every figure is zero.</summary>
internal sealed class Waits(IEnumerable<TimeSpan> waits)
{
    private readonly double[] _rising = [.. waits.Select(Seconds).Order()];

    public int Count => _rising.Length;

    public double Total => _rising.Sum();

    public double Mean => Count == 0 ? 0 : Total / Count;

    public double P95 => Percentile(95);

    public double Worst => Percentile(100);

    /// <summary>A wait as it counts. Two senders' clocks can put a lift before its arrival, which is no wait.</summary>
    public static double Seconds(TimeSpan wait) => Math.Max(0, wait.TotalSeconds);

    /// <summary>The least wait that this many in a hundred do not exceed.</summary>
    public double Percentile(int percent) => Count == 0 ? 0 : _rising[Math.Max(0, (int)((((long)Count * percent) + 99) / 100) - 1)];

    public int CountOver(double seconds) => _rising.Count(wait => wait > seconds);
}
