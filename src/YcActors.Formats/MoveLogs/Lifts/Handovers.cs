using YcActors.Formats.MoveLogs.Reading;

namespace YcActors.Formats.MoveLogs.Lifts;

/// <summary>
/// Pairs each line with the one that soon took its box on from the same place. Some terminals log a line for each
/// machine, so that a load goes from its stack to a lane on one line, and from there to the quay on the next.
/// </summary>
internal sealed class Handovers
{
    // Each machine's driver confirms a line, so two lines may be completed a little out of turn.
    private static readonly TimeSpan OutOfTurn = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan Soon = TimeSpan.FromHours(2), SoonIfUnnamed = TimeSpan.FromMinutes(30);

    private readonly Dictionary<Move, Move> _next = [], _previous = [];

    public Handovers(List<Move> moves)
    {
        List<Move> inTurn = [.. moves.OrderBy(move => move.Completed)];
        var leaving = new Dictionary<Meeting, Queue<Move>?>();
        foreach (var move in inTurn.Where(CanBeHandedOn))
            leaving[Meeting.At(move.To, move, isArrival: true)] = null;
        foreach (var move in inTurn)
        {
            if (Meeting.At(move.From, move, isArrival: false) is var at && leaving.TryGetValue(at, out var queue))
                (leaving[at] = queue ?? []).Enqueue(move);
        }

        foreach (var move in inTurn.Where(CanBeHandedOn))
        {
            if (leaving[Meeting.At(move.To, move, isArrival: true)] is { } queue && Take(queue, move) is { } next)
                (_next[move], _previous[next]) = (next, move);
        }
    }

    public Move? After(Move move) => _next.GetValueOrDefault(move);

    public Move? Before(Move move) => _previous.GetValueOrDefault(move);

    // A truck that takes one box away often brings another, so there only the box's number can pair two lines.
    private static bool CanBeHandedOn(Move move) => move.To != "" && move.To != move.From
        && !PlaceKinds.IsVessel(move.To) && (move.Container != "" || !PlaceKinds.IsTruck(move.To));

    private static Move? Take(Queue<Move> leaving, Move arrival)
    {
        var isNamed = arrival.Container != "";
        var earliest = isNamed && !PlaceKinds.IsTruck(arrival.To) ? -OutOfTurn : TimeSpan.Zero;
        while (leaving.TryPeek(out var first) && first.Completed - arrival.Completed < earliest)
            leaving.Dequeue();
        return leaving.TryPeek(out var next) && next.Completed - arrival.Completed <= (isNamed ? Soon : SoonIfUnnamed)
            ? leaving.Dequeue()
            : null;
    }

    /// <summary>
    /// What two lines must share. One of them may leave out the tier. With no box's number, the way must agree
    /// instead: what a crane alone brings to a lane is taken on by a vehicle, and the other way round.
    /// </summary>
    private readonly record struct Meeting(string Place, string Container, bool IsOutward)
    {
        public static Meeting At(string place, Move move, bool isArrival) => move.Container == ""
            ? new(place, "", IsCranesOwn(move) == isArrival)
            : new(PlaceKinds.HasTier(place) ? place[..^2] : place, move.Container, false);

        private static bool IsCranesOwn(Move move) =>
            move.IsByOneMachine && !PlaceKinds.IsTruck(move.From) && !PlaceKinds.IsTruck(move.To);
    }
}
