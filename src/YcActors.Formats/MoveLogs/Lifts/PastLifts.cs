using YcActors.Formats.MoveLogs.Reading;
using YcActors.Formats.Text;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs.Lifts;

/// <summary>
/// Turns moves into the yard cranes' picks, drops and shifts. Only a line that starts or ends in a stack gives a lift.
/// The lines that take its box through lanes and the quay say which vehicle carried it, and when.
/// </summary>
internal sealed class PastLifts
{
    public const string Unfit = "A position that does not fit the pattern (see --positions)";
    public const string Unpaired = "In a lane, with no line that has its lift in the stack";
    public const string NoMachine = "Names no equipment in the yard";

    private const int HighestBay = 999;

    private readonly List<Move> _moves;
    private readonly PlaceKinds _places;
    private readonly HashSet<string> _cranes, _lanes, _blocks = [];
    private readonly Handovers _handovers;

    /// <param name="given">Null to guess the pattern.</param>
    public PastLifts(List<Move> moves, PlaceKinds places, HashSet<string> cranes, PositionPattern? given)
    {
        (_moves, _places, _cranes, _handovers) = (moves, places, cranes, new(moves));
        var lanes = new Lanes(moves, places, _handovers);
        Pattern = given ?? PatternGuess.Of(lanes.LikelyStacks(LiftedAt(_cranes.Contains).Distinct()));
        _lanes = lanes.Under(Pattern);
    }

    public PositionPattern Pattern { get; }

    public QuayMoves QuayOf(List<PastLift> lifts) => new(_moves, lifts, _handovers);

    /// <summary>In the order in which they were made, whatever the order of the log's rows.</summary>
    public List<PastLift> Read(Findings findings)
    {
        var (lifts, unfit, lostHalves) = (new List<PastLift>(), new List<string>(), 0);
        foreach (var move in _moves)
        {
            var (before, unfitBefore) = (lifts.Count, unfit.Count);
            var from = IsFetchedByCrane(move) ? Place(move.From, _handovers.Before(move)) : null;
            var to = IsPutByCrane(move) ? Place(move.To, _handovers.After(move)) : null;
            lifts.AddRange(LiftsIn(move, from, to));
            lostHalves += lifts.Count > before && !move.IsByOneMachine ? unfit.Count - unfitBefore : 0;
        }

        if (unfit.Count > lifts.Count || lifts is [])
        {
            var example = Printable.Quoted(unfit.Concat(LiftedAt(_cranes.Contains)).First());
            throw new BadInputException($"Positions such as {example} do not fit {Pattern.Text}. "
                + $"{PatternGuess.Advice} If they are lanes, export every kind of move.");
        }

        if (unfit is [var first, ..])
        {
            findings.Assume($"Positions such as {Printable.Quoted(first)} are no places in a block. If they are, use "
                + "--positions." + (lostHalves > 0 ? $" Moves that keep only one of two lifts: {lostHalves}." : ""));
        }

        Account(lifts, findings);
        PairEnds(lifts);
        lifts.Sort(InOrderMade);
        return lifts;

        YardPosition? Place(string position, Move? partner)
        {
            var place = StackAt(position);
            if (place is null && partner is null && !_lanes.Contains(position))
                unfit.Add(position);
            return place;
        }
    }

    private static void PairEnds(List<PastLift> lifts)
    {
        var picks = lifts.Where(lift => lift.Kind == LiftKind.Pick).ToDictionary(lift => lift.Move);
        foreach (var drop in lifts.Where(lift => lift.Kind == LiftKind.Drop))
        {
            if (picks.TryGetValue(drop.Further.LastOrDefault(drop.Move), out var pick))
                (drop.OtherEnd, pick.OtherEnd) = (pick, drop);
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

    private IEnumerable<PastLift> LiftsIn(Move move, YardPosition? from, YardPosition? to)
    {
        if ((from, to) is ({ } start, { } end) && move.IsByOneMachine
            && (move.Carrier != "" || start.Block == end.Block))
        {
            yield return new(move, LiftKind.Shift, start, [], endsAtFetch: false);
            yield break;
        }

        if (from is not null)
        {
            // A line is completed when its box is set down. Unless that is on a truck or in a lane, it is elsewhere.
            var isCarriedOn = PlaceKinds.IsVessel(move.To) || to is not null
                || (!PlaceKinds.IsTruck(move.To) && !move.IsByOneMachine);
            var onward = Follow(move, _handovers.After, line => line.To);
            yield return new(move, LiftKind.Pick, from.Value, onward, endsAtFetch: isCarriedOn);
        }

        if (to is not null)
            yield return new(move, LiftKind.Drop, to.Value, Follow(move, _handovers.Before, line => line.From), false);
    }

    // A journey ends at a stack, however soon the box leaves it again.
    private Move[] Follow(Move move, Func<Move, Move?> partnerOf, Func<Move, string> farEndOf)
    {
        List<Move> lines = [];
        for (var line = move; partnerOf(line) is { } next && StackAt(farEndOf(line)) is null; line = next)
        {
            if (next == move)
                break;
            lines.Add(next);
        }

        return [.. lines];
    }

    private void Account(List<PastLift> lifts, Findings findings)
    {
        var lifted = lifts.Select(lift => lift.Move).ToHashSet();
        var joined = lifts.SelectMany(lift => lift.Further).ToHashSet();
        foreach (var move in _moves.Where(move => !lifted.Contains(move)))
            findings.LeaveOut(move, joined.Contains(move) ? "Joined to the line that has its lift" : ReasonFor(move));

        if (LiftedAt(_cranes.Contains).Where(_lanes.Contains).Min(StringComparer.Ordinal) is { } lane)
        {
            findings.Find($"Places such as {lane} are lanes, which boxes only pass through. The lines that meet in one "
                + "are one move, whose lift is in the stack.");
        }

        var quay = LiftedAt(YardCranes.IsQuayCrane).Distinct().Where(place => StackAt(place) is null).ToList();
        if (quay is not [])
            findings.Find($"The quay is {Findings.Listed(quay.Order(StringComparer.Ordinal), most: 4)}.");

        if (lifts.Count(lift => lift.IsFinishAssumed) is > 0 and var untimed)
        {
            findings.Assume($"Picks with no \"Time of Fetch\" ended {PastLift.AssumedCarry.TotalMinutes} minutes "
                + $"before their move did: {untimed}. Export that column for a truer replay.");
        }
    }

    private IEnumerable<string> LiftedAt(Func<string, bool> isMachine) =>
        _moves.Where(move => _places.IsYard(move.From) && isMachine(move.Fetcher)).Select(move => move.From)
            .Concat(_moves.Where(move => _places.IsYard(move.To) && isMachine(move.Putter)).Select(move => move.To));

    private YardPosition? StackAt(string position)
    {
        if (!_places.IsYard(position) || _lanes.Contains(position)
            || Pattern.Parse(position) is not { Bay: >= 1 and <= HighestBay } place
            || place.Block.Trim() != place.Block)
        {
            return null;
        }

        return _blocks.Add(place.Block) || !_blocks.TryGetValue(place.Block, out var block)
            ? place
            : place with { Block = block };
    }

    private bool IsFetchedByCrane(Move move) => _cranes.Contains(move.Fetcher) && _places.IsYard(move.From);

    private bool IsPutByCrane(Move move) => _cranes.Contains(move.Putter) && _places.IsYard(move.To);

    private string ReasonFor(Move move)
    {
        if (IsFetchedByCrane(move) || IsPutByCrane(move))
            return _lanes.Contains(IsFetchedByCrane(move) ? move.From : move.To) ? Unpaired : Unfit;
        var (leaves, enters) = (_places.IsYard(move.From), _places.IsYard(move.To));
        var machine = leaves && move.Fetcher != "" ? move.Fetcher : enters ? move.Putter : "";
        return !leaves && !enters ? "Neither starts nor ends in the yard"
            : machine == "" ? _lanes.Contains(move.From) || _lanes.Contains(move.To) ? Unpaired : NoMachine
            : $"Lifted by {(YardCranes.FamilyOf(machine) is [_, ..] family ? family + "*" : "other equipment")}, "
                + "and by no yard crane (see --cranes)";
    }
}
