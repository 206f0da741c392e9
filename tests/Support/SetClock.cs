namespace YcActors.Tests;

/// <summary>A yard clock that stands still until a test moves it. Timers and stopwatches stay real.</summary>
internal sealed class SetClock : TimeProvider
{
    public static readonly DateTimeOffset Start = new(2026, 3, 2, 9, 0, 0, TimeSpan.Zero);

    private long _ticks;

    public static DateTimeOffset At(double seconds) => Start.AddSeconds(seconds);

    public void Advance(TimeSpan time) => Interlocked.Add(ref _ticks, time.Ticks);

    public override DateTimeOffset GetUtcNow() => Start.AddTicks(Interlocked.Read(ref _ticks));
}
