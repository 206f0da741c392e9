using YcActors.Formats.MoveLogs.Reading;
using YcActors.Formats.Text;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs.Lifts;

/// <summary>Turns moves into the yard cranes' picks, drops and shifts.</summary>
internal sealed class PastLifts(List<Move> moves, PlaceKinds places, HashSet<string> cranes, Findings findings)
{
    private const int HighestBay = 999;

    private readonly HashSet<string> _blocks = [];

    /// <summary>The different places at which the cranes lifted.</summary>
    public HashSet<string> Positions() => [
        .. moves.Where(IsFetchedByCrane).Select(move => move.From),
        .. moves.Where(IsPutByCrane).Select(move => move.To)];

    /// <summary>In the order in which they were made, whatever the order of the log's rows.</summary>
    public List<PastLift> Read(PositionPattern pattern)
    {
        var (lifts, unfit, lostHalves) = (new List<PastLift>(), new List<string>(), 0);
        foreach (var move in moves)
        {
            var (before, unfitBefore) = (lifts.Count, unfit.Count);
            var (from, to) = (Place(move.From, IsFetchedByCrane(move)), Place(move.To, IsPutByCrane(move)));
            var isShift = IsFetchedByCrane(move) && IsPutByCrane(move) && move.Fetcher == move.Putter
                && (move.Carrier == move.Fetcher || (move.Carrier == "" && from?.Block == to?.Block));
            if (from is not null)
                lifts.Add(new(move, isShift ? LiftKind.Shift : LiftKind.Pick, from.Value));
            if (to is not null && !isShift)
                lifts.Add(new(move, LiftKind.Drop, to.Value));

            if (lifts.Count == before)
                findings.LeaveOut(move, ReasonFor(move));
            else if (!isShift)
                lostHalves += unfit.Count - unfitBefore;
        }

        if (unfit.Count > lifts.Count)
        {
            throw new BadInputException(
                $"Positions such as {Printable.Quoted(unfit[0])} do not fit {pattern.Text}. {PatternGuess.Advice}");
        }

        if (unfit is [var first, ..])
        {
            findings.Assume($"Positions such as {Printable.Quoted(first)} are no places in a block. If they are, use "
                + "--positions." + (lostHalves > 0 ? $" Moves that keep only one of two lifts: {lostHalves}." : ""));
        }

        if (lifts.Count(lift => lift.IsFinishAssumed) is > 0 and var untimed)
        {
            findings.Assume($"Picks with no \"Time of Fetch\" ended {PastLift.AssumedCarry.TotalMinutes} minutes "
                + $"before their move did: {untimed}. Export that column for a truer replay.");
        }

        lifts.Sort(InOrderMade);
        return lifts;

        YardPosition? Place(string position, bool isLifted)
        {
            var place = isLifted ? Parse(pattern, position) : null;
            if (isLifted && place is null)
                unfit.Add(position);
            return place;
        }
    }

    // Within one minute, the box on top left first and the box below arrived first.
    private static int InOrderMade(PastLift a, PastLift b) => a.Finish.CompareTo(b.Finish) is not 0 and var order
        ? order
        : Rank(a).CompareTo(Rank(b)) is not 0 and var ranked
            ? ranked
            : string.CompareOrdinal(a.Position + a.Crane + a.Move.Container, b.Position + b.Crane + b.Move.Container);

    private static (bool, int) Rank(PastLift lift) =>
        (lift.Kind != LiftKind.Shift, (lift.At.Tier ?? 0) * (lift.Kind == LiftKind.Drop ? 1 : -1));

    private YardPosition? Parse(PositionPattern pattern, string position)
    {
        if (pattern.Parse(position) is not { Bay: >= 1 and <= HighestBay } place || place.Block.Trim() != place.Block)
            return null;
        return _blocks.Add(place.Block) || !_blocks.TryGetValue(place.Block, out var block)
            ? place
            : place with { Block = block };
    }

    private bool IsFetchedByCrane(Move move) => cranes.Contains(move.Fetcher) && places.IsYard(move.From);

    private bool IsPutByCrane(Move move) => cranes.Contains(move.Putter) && places.IsYard(move.To);

    private string ReasonFor(Move move)
    {
        if (IsFetchedByCrane(move) || IsPutByCrane(move))
            return "A position that does not fit the pattern (see --positions)";
        var (leaves, enters) = (places.IsYard(move.From), places.IsYard(move.To));
        var machine = leaves && move.Fetcher != "" ? move.Fetcher : enters ? move.Putter : "";
        return !leaves && !enters ? "Neither starts nor ends in the yard"
            : machine == "" ? "Names no equipment in the yard"
            : $"Lifted by {(YardCranes.FamilyOf(machine) is [_, ..] family ? family + "*" : "other equipment")}, "
                + "and by no yard crane (see --cranes)";
    }
}
