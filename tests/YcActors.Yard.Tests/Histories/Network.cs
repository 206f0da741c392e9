namespace YcActors.Yard.Tests.Histories;

/// <summary>Virtual time, chance, and messages that are delayed, dropped and repeated for as long as the faults last.</summary>
internal sealed class Network(int seed)
{
    public static readonly TimeSpan TickLength = TimeSpan.FromSeconds(15);
    private static readonly DateTimeOffset Dawn = new(2026, 3, 2, 6, 0, 0, TimeSpan.Zero);

    private readonly PriorityQueue<Action, (int Tick, int Posted)> _underWay = new();
    private int _posted;
    private int _moments;
    private TimeSpan _paused;

    public Random Random { get; } = new(seed);

    public int Tick { get; private set; }

    public bool Faulty { get; set; } = true;

    /// <summary>The share of messages that meet each kind of fault.</summary>
    public double Unreliability { get; set; }

    /// <summary>Every reading is a little later than the last, so no two events share a time.</summary>
    public DateTimeOffset Now => Dawn + _paused + (Tick * TickLength) + TimeSpan.FromMilliseconds(++_moments);

    public bool Fault(double chance) => Faulty && Random.NextDouble() < chance;

    public T Any<T>(IReadOnlyList<T> items) => items[Random.Next(items.Count)];

    public void Post(Action deliver)
    {
        for (var copies = Fault(Unreliability) ? 0 : Fault(Unreliability) ? 2 : 1; copies > 0; copies--)
            After(Fault(Unreliability) ? Random.Next(1, 12) : 0, deliver);
    }

    /// <summary>Lets time pass in which nothing happens.</summary>
    public void Pause(TimeSpan time) => _paused += time;

    public void After(int ticks, Action act) => _underWay.Enqueue(act, (Tick + ticks, _posted++));

    public void Advance()
    {
        while (_underWay.TryPeek(out _, out var due) && due.Tick <= Tick)
            _underWay.Dequeue()();
        (Tick, _moments) = (Tick + 1, 0);
    }
}
