using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Stacks;

/// <summary>
/// Plans the open jobs of some bays, truck by truck: which rehandles each needs, and where every box is set down.
/// A job comes behind the one that takes the box on top of its own, so the crane's search may order the rest freely.
/// The next lift of each stack is always possible as the bay stands, and the bay is planned again after every change.
/// </summary>
internal sealed class BayPlanning
{
    /// <summary>Where its own bay has no room, a box goes to the nearest of these.</summary>
    private static readonly int[] NearbySlots = [0, 1, -1, 2, -2, 3, -3];

    private readonly Terminal _terminal;
    private readonly Inventory _inventory;
    private readonly JobSet _open;
    private readonly HashSet<string?> _instructed;
    private readonly Func<Place, YardJob> _newRehandle;
    private readonly StackChoice _choice;
    private readonly Dictionary<string, YardJob> _planned = [];

    // By container: the job that takes it from where it stands, and the boxes that are being dug out.
    private readonly Dictionary<string, YardJob> _movers = [];
    private readonly HashSet<string> _dug = [];
    private readonly HashSet<string?> _toShift = [];

    // The boxes once the lifts in progress have ended, and once the shifts and drops planned so far have too.
    private readonly Inventory _soon;
    private Inventory _later;
    private ILookup<string?, YardJob> _fetching = null!;

    /// <param name="open">All of the row's jobs.</param>
    /// <param name="instructed">The jobs that drivers have been sent to. Their destinations stay, if they can.</param>
    public BayPlanning(
        Terminal terminal,
        Inventory inventory,
        JobSet open,
        HashSet<string?> instructed,
        Func<Place, YardJob> newRehandle)
    {
        (_terminal, _inventory, _open, _instructed, _newRehandle) =
            (terminal, inventory, open, instructed, newRehandle);
        (_soon, var picks) = (inventory, new Dictionary<string, YardJob>());
        foreach (var job in open)
        {
            if (job is { Kind: LiftKind.Pick, ContainerId: { } container })
                picks[container] = job;
            if (job is { Kind: LiftKind.Shift, For: null, IsDue: true })
                _toShift.Add(job.ContainerId);
            if (job is not { IsPending: false, Stowage: { } lifted })
                continue;
            var target = job.Kind == LiftKind.Drop ? lifted.At : lifted.To;
            _soon = _soon.With(BoxOf(job, target ?? lifted.At) with { HasLeft = target is null });
            if (job.Kind != LiftKind.Drop)
                _movers[job.BoxId()] = job;
        }

        (_later, _choice) = (_soon, new StackChoice(terminal, inventory, picks));
    }

    /// <summary>Whether a closure lies at one of two places, or between them.</summary>
    public required Func<Place, Place, bool> IsClosed { get; init; }

    /// <summary>
    /// The pending jobs as they should be, with the new rehandles, and without those no longer needed.
    /// </summary>
    public IReadOnlyDictionary<string, YardJob> Plan(List<YardJob> pending)
    {
        _fetching = pending.Where(job => job.Kind is LiftKind.Pick or LiftKind.Shift).ToLookup(job => job.ContainerId);
        var inTurn = pending.Where(job => job.For is null)
            .OrderBy(job => (!job.IsDue, !job.HasTruck, job.State != JobState.Waiting, job.Arrival));
        foreach (var job in inTurn)
            Plan(job);

        // A job may have been planned before it turned out that its box must make way.
        foreach (var job in inTurn.Select(job => _planned[job.Id]).Where(job => job.Kind != LiftKind.Drop))
        {
            var mover = _movers.GetValueOrDefault(job.BoxId());
            if (mover is { For: not null } && job.Stowage is { } stowage && stowage.Behind != mover.Id)
                _planned[job.Id] = job with { Stowage = stowage with { To = null, Behind = mover.Id } };
        }

        return _planned;
    }

    private YardJob Plan(YardJob job)
    {
        if (_planned.TryGetValue(job.Id, out var planned))
            return planned;

        var box = _inventory.Find(job.BoxId()) is { } found && found.IsAt(job.Place) ? found : null;
        var stowage = job.Kind switch
        {
            null => null,
            _ when !_inventory.Covers(job.Place.Block) => null,
            LiftKind.Drop => new Stowage(box?.Spot ?? PlaceToDrop(job)),
            _ when box is null => null,
            _ => job.IsDue ? Fetching(job, box) : new Stowage(box.Spot),
        };
        stowage = stowage is null || box?.Cargo is null ? stowage : stowage with { Cargo = box.Cargo };
        return _planned[job.Id] = stowage == job.Stowage ? job : job with { Stowage = stowage };
    }

    private Stowage Fetching(YardJob job, Box box)
    {
        _dug.Add(box.Id);
        if (_movers.GetValueOrDefault(box.Id) is { For: not null } or { IsPending: false })
            return new Stowage(box.Spot, Behind: _movers[box.Id].Id);

        var behind = Uncover(box, job);
        if (MayBeWaitedFor(job, box))
            _movers.TryAdd(box.Id, job);
        return new Stowage(box.Spot, job.Kind == LiftKind.Shift ? PlaceToShift(job, box, behind) : null, behind?.Id);
    }

    /// <summary>The job that takes the last box off this one.</summary>
    private YardJob? Uncover(Box box, YardJob wanted)
    {
        var movers = _inventory.Over(box.Spot).AsEnumerable().Reverse().Select(above => MoverOf(above, wanted))
            .ToList();
        return movers.FindLast(mover => mover.IsPending) ?? movers.LastOrDefault();
    }

    private YardJob MoverOf(Box box, YardJob wanted)
    {
        if (_movers.TryGetValue(box.Id, out var mover))
            return mover;
        var own = _fetching[box.Id].Where(job => job.For is null && box.IsAt(job.Place));
        if (own.FirstOrDefault(job => GoesFirst(job, box, wanted)) is { } first)
            return Plan(first);

        var behind = Uncover(box, wanted);
        var shift = _fetching[box.Id].FirstOrDefault(old => old.For is not null && old.Where.SharesGroundWith(box.Spot))
            ?? _newRehandle(box.Spot.Place) with { ContainerId = box.Id };
        var stowage = new Stowage(box.Spot, PlaceToShift(shift, box, behind), behind?.Id) { Cargo = box.Cargo };
        if ((shift.For, shift.Stowage) != (wanted.Id, stowage))
            shift = shift with { For = wanted.Id, Stowage = stowage };
        return _movers[box.Id] = _planned[shift.Id] = shift;
    }

    // Waiting for the upper box's own job saves a shift, unless its truck is much later.
    private bool GoesFirst(YardJob upper, Box box, YardJob lower) => upper.IsDue && MayBeWaitedFor(upper, box)
        && (ComesAfter(lower, upper) || upper.State == JobState.Waiting || (lower.State != JobState.Waiting
            && (upper.Arrival - lower.Arrival <= 2 * _terminal.ServiceOf(LiftKind.Shift) || LoadsFirst(upper, lower))));

    // A queue tells far-off jobs only of large changes, so their arrivals may be out of order.
    private static bool LoadsFirst(YardJob upper, YardJob lower) => upper.Queue is not null
        && (upper.Queue, upper.Vessel) == (lower.Queue, lower.Vessel) && upper.Sequence <= lower.Sequence;

    // A job that waits for another could close a cycle, unless the load order already has it before all below it.
    private bool MayBeWaitedFor(YardJob job, Box box) => !job.AwaitsPredecessor || Beneath(box)
        .SelectMany(below => _fetching[below.Id])
        .All(lower => lower.For is not null || !lower.IsDue || ComesAfter(lower, job));

    private HashSet<Box> Beneath(Box box)
    {
        HashSet<Box> found = [];
        for (var unvisited = new Stack<Box>([box]); unvisited.TryPop(out var upper);)
        {
            var under = _inventory.Column(upper.Spot).Where(other => other.Spot.Tier < upper.Spot.Tier);
            foreach (var below in under.Where(found.Add))
                unvisited.Push(below);
        }

        return found;
    }

    private bool ComesAfter(YardJob job, YardJob other)
    {
        HashSet<string> seen = [];
        for (var link = job; link is { AwaitsPredecessor: true } && seen.Add(link.Id); link = _open.Find(link.After))
        {
            if (link.After == other.Id)
                return true;
        }

        return false;
    }

    private Spot PlaceToDrop(YardJob job)
    {
        var box = BoxOf(job, job.Announced);
        var spot = _choice.Landing(_soon, job.Announced)
            ?? Kept(job, job.Stowage?.At, box)
            ?? _choice.Best(_later, box, job.Place, spot => _choice.Landing(_soon, spot) is not null)
            ?? _choice.Best(_soon, box, job.Place, _ => true);
        return Reserved(box, spot, isNext: true) ?? job.Announced with { Stack = null, Tier = null };
    }

    private Spot? PlaceToShift(YardJob job, Box box, YardJob? behind)
    {
        box = box with { Cargo = box.Cargo.Updated(job.Cargo) };
        var (isNext, asked) =
            (behind is not { IsPending: true }, job.To is { } to ? to with { Size = box.Spot.Size } : null);
        if (asked is not null && !_inventory.Covers(asked.Place.Block))
            return asked;

        // To bury a box that is wanted sooner, or in another bay, could go on for ever, back and forth.
        bool IsAllowed(Spot spot) => !spot.SharesGroundWith(box.Spot)
            && (!isNext || _choice.Landing(_soon, spot) is not null)
            && !_later.Column(spot).Exists(below => _dug.Contains(below.Id)
                || (spot.Place != box.Spot.Place && (_choice.IsAwaited(below) || _toShift.Contains(below.Id))));

        var bays = asked is null
            ? NearbySlots.Select(away => box.Spot.Place with { Slot = box.Spot.Place.Slot + away })
                .Where(bay => bay == box.Spot.Place || !IsClosed(box.Spot.Place, bay))
            : [asked.Place];
        var spot = (asked?.SharesGroundWith(box.Spot) == false ? _choice.Landing(isNext ? _soon : _later, asked) : null)
            ?? (asked is null || asked.Place == job.Stowage?.To?.Place ? Kept(job, job.Stowage?.To, box) : null)
            ?? bays.Select(bay => _choice.Best(_later, box, bay, IsAllowed)).FirstOrDefault(best => best is not null);
        return Reserved(box, spot, isNext) ?? (asked is null ? null : asked with { Stack = null, Tier = null });
    }

    private Spot? Kept(YardJob job, Spot? planned, Box box) =>
        _instructed.Contains(job.Id) && planned?.Size == box.Spot.Size && _choice.MayChoose(box, planned.Place)
        && (planned.Place == job.Place || !IsClosed(job.Place, planned.Place))
            ? _choice.Landing(_soon, planned)
            : null;

    // The tier is the one that the driver will find.
    private Spot? Reserved(Box box, Spot? spot, bool isNext)
    {
        if (spot is null)
            return null;
        var top = _later.OnTop(spot);
        _later = _later.With(box with { Spot = top });
        return isNext ? _soon.OnTop(spot) : spot;
    }

    private Box BoxOf(YardJob job, Spot spot) => new(job.BoxId(), spot, default)
    {
        Leaves = job.Leaves ?? _inventory.Find(job.BoxId())?.Leaves,
        Cargo = (_inventory.Find(job.BoxId())?.Cargo).Updated(job.Cargo),
    };
}
