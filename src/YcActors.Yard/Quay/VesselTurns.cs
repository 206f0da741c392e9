namespace YcActors.Yard.Quay;

/// <summary>
/// Which box a quay crane takes next. It goes by sequence, whether the numbers run through all its vessels or begin
/// again with each. A vessel that is late lets one go first whose own start is known, or that is being worked.
/// </summary>
internal sealed class VesselTurns
{
    private readonly List<Lane> _lanes = [];
    private Lane? _present;
    private double _reached;

    /// <param name="boxes">Each vessel's in their order.</param>
    public VesselTurns(IEnumerable<Tractorful> boxes, Progress progress)
    {
        var start = DateTimeOffset.MinValue;
        foreach (var vessel in boxes.GroupBy(each => each.Vessel))
        {
            var isPresent = progress.Last is { } last && last.Boxes.Vessel == vessel.Key;
            var own = progress.StartOf(vessel.Key) ?? (isPresent ? DateTimeOffset.MinValue : start);
            start = Times.Later(start, own);
            _lanes.Add(new(own, new(vessel)));
            _present = isPresent ? _lanes[^1] : _present;
        }

        _reached = progress.Last?.Boxes.First.Rank ?? double.MinValue;
    }

    /// <summary>The next boxes for a crane that is free at that time, and when their vessel is there.</summary>
    public (Tractorful Boxes, DateTimeOffset Start)? Take(DateTimeOffset free)
    {
        var lane = _lanes is [var only] ? only : _lanes.MinBy(each => (
            Times.Later(each.Start, free),
            each == _present || each.Rank > _reached ? each.Rank : double.PositiveInfinity,
            each != _present,
            each.Start));
        if (lane is null)
            return null;

        (_present, _reached) = (lane, lane.Rank);
        var boxes = lane.Boxes.Dequeue();
        if (lane.Boxes.Count == 0)
            _lanes.Remove(lane);
        return (boxes, lane.Start);
    }

    private sealed record Lane(DateTimeOffset Start, Queue<Tractorful> Boxes)
    {
        public double Rank => Boxes.Peek().First.Rank;
    }
}
