using System.Diagnostics;

namespace YcActors.App.Feed;

/// <summary>The simulated yard's clock. It moves in steps, each as long as the real time since the last, times the speed.</summary>
/// <param name="speed">Yard seconds in a real second.</param>
/// <param name="longestStep">With one, a machine that cannot keep up slows the yard down and does not leave the dispatcher behind.</param>
internal sealed class Pace(double speed, TimeSpan? longestStep = null) : TimeProvider
{
    private long _elapsedTicks;
    private long? _steppedAt;

    public DateTimeOffset Start { get; } = DateTimeOffset.FromUnixTimeMilliseconds(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());

    /// <summary>The real time that a step should take. At high speeds it is shorter, so that a crane hears its instruction within seconds.</summary>
    public TimeSpan Round { get; } = TimeSpan.FromMilliseconds(Math.Clamp(3000 / speed, 5, 50));

    public TimeSpan Elapsed => TimeSpan.FromTicks(Volatile.Read(ref _elapsedTicks));

    /// <summary>The real time from the first step to the last.</summary>
    public TimeSpan RealElapsed { get; private set; }

    public override DateTimeOffset GetUtcNow() => Start + Elapsed;

    public TimeSpan Step()
    {
        var now = Stopwatch.GetTimestamp();
        var real = Stopwatch.GetElapsedTime(_steppedAt ?? now, now);
        (_steppedAt, RealElapsed) = (now, RealElapsed + real);
        Volatile.Write(ref _elapsedTicks, _elapsedTicks + Math.Min((real * speed).Ticks, longestStep?.Ticks ?? long.MaxValue));
        return Elapsed;
    }
}
