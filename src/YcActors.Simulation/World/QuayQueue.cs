using YcActors.Simulation.Traffic;
using YcActors.Yard.Jobs;

namespace YcActors.Simulation.World;

/// <summary>One cycle of a simulated quay crane: a box or two, and their tractor's trip.</summary>
/// <param name="start">When its crane begins on its vessel.</param>
/// <param name="turn">How many cycles on that vessel come first.</param>
internal sealed class QuayCycle(Truck first, TimeSpan start, int turn, TripTimes times)
{
    public List<Truck> Boxes { get; } = [first];

    public bool IsLoad => Boxes[0].Work == Work.Load;

    public TimeSpan Start => start;

    public int Turn => turn;

    public TripTimes Times => times;

    public string? Tractor { get; set; }

    public bool IsAtQuay { get; set; }

    public TimeSpan? HandedOverAt { get; set; }
}

/// <summary>A simulated quay crane's cycles, in their order.</summary>
internal sealed class QuayQueue(string id)
{
    private const int MostAhead = 40;

    // Before any run begins.
    private static readonly TimeSpan LongAgo = TimeSpan.FromDays(-10_000);

    private readonly List<QuayCycle> _cycles = [];
    private int _handedOver;

    public string Id => id;

    public QuayCycle? Last => _cycles.LastOrDefault();

    public QuayCycle? Next => _cycles.ElementAtOrDefault(_handedOver);

    /// <summary>When the crane has made its next cycle, but for any stop.</summary>
    public TimeSpan CycledAt => HandOverOf(_handedOver - 1)!.Value + Next!.Times.Cycle;

    /// <summary>When the crane is ready for its next hand-over.</summary>
    public TimeSpan ReadyAt => new[] { CycledAt + Next!.Boxes[0].StopBefore, Next.Start }.Max();

    /// <summary>The tractors that cannot be done before an earlier cycle has got one.</summary>
    public int TractorsOutOfTurn =>
        Coming.SkipWhile(cycle => cycle.Tractor is not null).Count(cycle => cycle.Tractor is not null);

    private IEnumerable<QuayCycle> Coming => _cycles.Skip(_handedOver).Take(MostAhead);

    /// <summary>The cycles with no tractor, and when each wants one, if that can be told yet.</summary>
    public IEnumerable<(QuayCycle Cycle, TimeSpan? Wanted)> Calls() =>
        from each in Coming.Index()
        let cycle = each.Item
        where cycle.Tractor is null
        select (cycle, cycle.IsLoad ? CalledAt(_handedOver + each.Index) : each.Index == 0 ? ReadyAt : null);

    public void Add(QuayCycle cycle) => _cycles.Add(cycle);

    public void HandOver(TimeSpan now) => _cycles[_handedOver++].HandedOverAt = now;

    // A crane that goes faster than was thought calls sooner: at the latest with the hand-over that follows.
    private TimeSpan? CalledAt(int index) => _cycles[index].Times.Call is ({ } back, var after)
        ? new[] { HandOverOf(index - back) + after, HandOverOf(index - back + 1) }.Min()
        : HandOverOf(index - _cycles[index].Times.Call.MostAhead) is { } near
        ? new[] { near, _cycles[index].Start + _cycles[index].Times.Call.After }.Max()
        : null;

    private TimeSpan? HandOverOf(int index) => index < 0 ? LongAgo : _cycles[index].HandedOverAt;
}
