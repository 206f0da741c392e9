namespace YcActors.Simulation.World;

/// <summary>Virtual time, and what is to happen in it. Things due at one moment happen in the order in which they were added.</summary>
internal sealed class Agenda(DateTimeOffset start)
{
    private readonly PriorityQueue<Action, (long Ticks, long Order)> _due = new();
    private long _added;

    public DateTimeOffset Start => start;

    public TimeSpan Elapsed { get; private set; }

    public DateTimeOffset Now => start + Elapsed;

    public TimeSpan? Next => _due.TryPeek(out _, out var next) ? TimeSpan.FromTicks(next.Ticks) : null;

    /// <summary>What is already overdue happens at the present moment.</summary>
    public void At(TimeSpan time, Action happen) => _due.Enqueue(happen, (Math.Max(time.Ticks, Elapsed.Ticks), _added++));

    /// <summary>Moves to a moment no later than <see cref="Next"/>, and lets all happen that is due then.</summary>
    public void MoveTo(TimeSpan time)
    {
        Elapsed = time;
        while (Next <= time)
            _due.Dequeue()();
    }
}
