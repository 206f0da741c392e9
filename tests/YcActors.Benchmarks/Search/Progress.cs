using System.Diagnostics;

namespace YcActors.Benchmarks.Search;

/// <summary>The costs that a search reported, and when, counted from this record's making.</summary>
internal sealed class Progress
{
    private readonly List<(double Ms, double Cost)> _reports = new(1000);
    private readonly Stopwatch _watch = Stopwatch.StartNew();

    public double LastMs => _reports[^1].Ms;

    public void Note(double cost) => _reports.Add((_watch.Elapsed.TotalMilliseconds, cost));

    /// <summary>The best cost reported by then, or infinity.</summary>
    public double CostAt(double ms) => _reports.Where(report => report.Ms <= ms).Select(report => report.Cost).DefaultIfEmpty(double.PositiveInfinity).Min();
}
