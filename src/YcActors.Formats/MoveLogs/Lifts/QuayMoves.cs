using YcActors.Formats.MoveLogs.Reading;
using YcActors.Yard.Past;
using YcActors.Yard.Timings;

namespace YcActors.Formats.MoveLogs.Lifts;

/// <summary>A box that went onto a vessel or off one. What the log omits is empty.</summary>
/// <param name="Move">The line that has the quay crane's part.</param>
/// <param name="Aboard">Its place on the vessel.</param>
/// <param name="Lift">Null where no yard crane lifted it.</param>
internal sealed record QuayBox(Move Move, bool IsLoad, string Aboard, PastLift? Lift)
{
    public string QuayCrane => (IsLoad ? Move.Putter : Move.Fetcher) is [_, ..] named ? named : Move.QuayCrane;

    public string Vessel { get; } = Move.Visit is [_, ..] visit ? visit : PlaceKinds.VesselAt(Aboard);

    public string Tractor => Lift?.Vehicle ?? Move.Carrier;

    /// <summary>What lifted it in the yard.</summary>
    public string Machine => Lift?.Crane ?? (IsLoad ? Move.Fetcher : Move.Putter);

    public DateTime HandedOver => IsLoad ? Move.Completed!.Value : Fetched;

    public DateTime Lifted => Lift?.Finish ?? (IsLoad ? Fetched : Move.Completed!.Value);

    public bool IsTimed => IsLoad ? !(Lift?.IsFinishAssumed ?? Move.Fetched is null) : Move.Fetched is not null;

    /// <summary>Its place in its crane's queue. The numbers run through all vessels, and twins share one.</summary>
    public int Sequence { get; init; }

    private DateTime Fetched => Move.Fetched ?? Move.Completed!.Value - PastLift.AssumedCarry;
}

/// <summary>The vessel work of a move history, as each quay crane's queue.</summary>
internal sealed class QuayMoves
{
    // Two boxes of one lift are confirmed one after the other, and their stamps may fall in different minutes.
    private static readonly TimeSpan OneLift = TimeSpan.FromMinutes(1);

    public QuayMoves(List<Move> moves, List<PastLift> lifts, Handovers handovers)
    {
        var liftOf = lifts.SelectMany(lift => lift.Further.Append(lift.Move), (lift, line) => (line, lift))
            .DistinctBy(pair => pair.line).ToDictionary();
        var all = moves.Select(move => BoxIn(move, handovers, liftOf.GetValueOrDefault(move))).OfType<QuayBox>();
        Boxes = [.. all.GroupBy(box => box.QuayCrane).OrderBy(queue => queue.Key, StringComparer.Ordinal)
            .SelectMany(Numbered)];
        Figures = FiguresOf(Boxes);
        HasQueues = Figures is not null && Boxes.Count(box => box.QuayCrane != "" && box.IsTimed) >= 0.9 * Boxes.Count;
        Log = new([.. Queued.GroupBy(box => (box.QuayCrane, box.Sequence)).Select(TripOf)]);
    }

    /// <summary>Queue by queue, each in its order.</summary>
    public List<QuayBox> Boxes { get; }

    /// <summary>Null where no move names a quay crane.</summary>
    public QuayFigures? Figures { get; }

    /// <summary>Whether nearly all boxes have a quay crane and both times, so that the quay can be simulated.</summary>
    public bool HasQueues { get; }

    public IEnumerable<QuayBox> Queued => Boxes.Where(box => HasQueues && box.QuayCrane != "");

    public QuayLog Log { get; }

    public static QuayFigures? FiguresOf(IEnumerable<QuayBox> boxes) => QuayFigures.Of(
        from box in boxes
        where box.QuayCrane != ""
        select (box.QuayCrane, (string?)box.Vessel, new DateTimeOffset(box.HandedOver, TimeSpan.Zero)));

    // Where the quay crane has a line of its own between vessel and quay, the tractor's line beside it counts.
    private static QuayBox? BoxIn(Move move, Handovers handovers, PastLift? lift)
    {
        var (before, after) = (handovers.Before(move), handovers.After(move));
        if (PlaceKinds.IsVessel(move.From))
            return YardCranes.IsQuayCrane(after?.Fetcher ?? "") ? null : new(move, IsLoad: false, move.From, lift);
        if (PlaceKinds.IsVessel(move.To))
            return YardCranes.IsQuayCrane(before?.Putter ?? "") ? null : new(move, IsLoad: true, move.To, lift);
        return YardCranes.IsQuayCrane(move.Fetcher) ? new(move, IsLoad: false, before?.From ?? "", lift)
            : YardCranes.IsQuayCrane(move.Putter) ? new(move, IsLoad: true, after?.To ?? "", lift)
            : null;
    }

    // The order does not depend on that of the log's rows. Within one stamp, the earlier vessel is finished first, and
    // a twin may stand a place or two from its partner.
    private static IEnumerable<QuayBox> Numbered(IEnumerable<QuayBox> queue)
    {
        List<List<QuayBox>> cycles = [];
        var began = queue.GroupBy(box => box.Vessel)
            .ToDictionary(own => own.Key, own => own.Min(box => box.HandedOver));
        foreach (var box in queue.OrderBy(box => (box.HandedOver, began[box.Vessel], box.Lifted))
            .ThenBy(box => box.Tractor + box.Move.Container + box.Move.From + box.Move.To, StringComparer.Ordinal))
        {
            if (cycles.TakeLast(3).LastOrDefault(cycle => cycle is [var one] && AreTwins(one, box)) is { } shared)
                shared.Add(box);
            else
                cycles.Add([box]);
        }

        return cycles.SelectMany((boxes, index) => boxes.Select(box => box with { Sequence = index + 1 }));
    }

    private static bool AreTwins(QuayBox first, QuayBox second) => first.Tractor != ""
        && (first.Tractor, first.Vessel, first.IsLoad) == (second.Tractor, second.Vessel, second.IsLoad)
        && second.HandedOver - first.HandedOver <= OneLift;

    private static LoggedTrip TripOf(IEnumerable<QuayBox> boxes)
    {
        static double Seconds(DateTime time) => (time - DateTime.UnixEpoch).TotalSeconds;
        var first = boxes.First();
        return new(
            first.QuayCrane, first.Vessel, first.IsLoad, Seconds(first.HandedOver),
            Seconds(boxes.Max(box => box.Lifted)), first.Tractor == "" ? null : first.Tractor);
    }
}
