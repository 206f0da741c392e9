using System.Collections.Concurrent;

namespace YcActors.Benchmarks.Load;

internal sealed class Latencies
{
    private readonly ConcurrentQueue<TimeSpan> _all = [];

    public int Count => _all.Count;

    public void AddSince(DateTimeOffset start) => _all.Enqueue(DateTimeOffset.UtcNow - start);

    public double Milliseconds(double quantile) =>
        _all.IsEmpty ? double.NaN : Math.Round(_all.Order().ElementAt((int)Math.Ceiling(quantile * Count) - 1).TotalMilliseconds, 1);
}
