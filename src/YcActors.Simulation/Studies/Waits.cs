namespace YcActors.Simulation.Studies;

/// <summary>Some trucks' waits, in seconds. With no trucks, every figure is zero.</summary>
internal sealed class Waits(IEnumerable<TimeSpan> waits)
{
    private readonly double[] _rising = [.. waits.Select(wait => wait.TotalSeconds).Order()];

    public int Count => _rising.Length;

    public double Mean => Count == 0 ? 0 : _rising.Average();

    public double P95 => Percentile(95);

    public double Worst => Percentile(100);

    /// <summary>The least wait that this many in a hundred do not exceed.</summary>
    public double Percentile(int percent) => Count == 0 ? 0 : _rising[Math.Max(0, (int)((((long)Count * percent) + 99) / 100) - 1)];

    public int CountOver(double seconds) => _rising.Count(wait => wait > seconds);
}
