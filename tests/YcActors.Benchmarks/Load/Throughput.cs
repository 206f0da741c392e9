namespace YcActors.Benchmarks.Load;

/// <summary>What a number of senders got through, each waiting for one answer before it sends again.</summary>
internal sealed record Throughput(int PerSecond, Latencies Accepted, Latencies Refused)
{
    /// <summary><paramref name="send"/> gets the sender's number and how many it has had accepted. It returns the time to wait if it was refused.</summary>
    public static async Task<Throughput> Of(int senders, TimeSpan warmUp, TimeSpan time, Func<int, int, Task<TimeSpan?>> send)
    {
        var (from, accepted, refused) = (DateTimeOffset.UtcNow + warmUp, new Latencies(), new Latencies());
        await Task.WhenAll(Enumerable.Range(0, senders).Select(async sender =>
        {
            for (var done = 0; DateTimeOffset.UtcNow < from + time;)
            {
                var sent = DateTimeOffset.UtcNow;
                var wait = await send(sender, done);
                if (DateTimeOffset.UtcNow is var now && now >= from && now < from + time)
                    (wait is null ? accepted : refused).AddSince(sent);
                done += wait is null ? 1 : 0;
                await Task.Delay(wait ?? TimeSpan.Zero);
            }
        }));
        return new Throughput((int)(accepted.Count / time.TotalSeconds), accepted, refused);
    }
}
