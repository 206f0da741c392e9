using System.Collections.Concurrent;
using System.Net.ServerSentEvents;
using System.Text.Json;

namespace YcActors.Benchmarks.Load;

/// <summary>Reads the stream as any client would, and times each awaited event until the first plan that shows it.</summary>
internal sealed class PlanWatch
{
    private readonly ConcurrentDictionary<string, (DateTimeOffset Due, bool IsFix)> _awaited = [];
    private int _overtaken;
    private int _plans;

    public Latencies EventToPlan { get; } = new();

    public int Plans => _plans;

    /// <summary>Events that no plan has shown.</summary>
    public int Missed => _overtaken + _awaited.Count;

    public void Await(string jobId, DateTimeOffset due, bool isFix)
    {
        _overtaken += _awaited.ContainsKey(jobId) ? 1 : 0;
        _awaited[jobId] = (due, isFix);
    }

    public async Task Read(Stream stream, CancellationToken stop)
    {
        await foreach (var _ in SseParser.Create(stream, (name, data) => name == "plan" && See(data)).EnumerateAsync(stop))
        {
        }
    }

    private bool See(ReadOnlySpan<byte> json)
    {
        _plans++;
        foreach (var lift in JsonSerializer.Deserialize<SeenPlan>(json, JsonSerializerOptions.Web)!.Sequence)
        {
            // A prediction is its fix's time plus whole seconds, so the milliseconds tell which fix a plan has taken in.
            if (_awaited.TryGetValue(lift.Id, out var awaited) && (!awaited.IsFix || lift.Arrival.Millisecond == awaited.Due.Millisecond) && _awaited.TryRemove(new(lift.Id, awaited)))
                EventToPlan.AddSince(awaited.Due);
        }

        return true;
    }

    private sealed record SeenPlan(SeenLift[] Sequence);

    private sealed record SeenLift(string Id, DateTimeOffset Arrival);
}
