namespace YcActors.Scheduling.Zones;

/// <summary>What a zone is taken to cost, when splits are compared.</summary>
internal enum View
{
    /// <summary>No order of its jobs costs less.</summary>
    Bound,

    /// <summary>The bound, as it would be if every search so far had found the optimum.</summary>
    Estimate,

    /// <summary>The best order found. Infinite for a zone that has not been searched.</summary>
    Found,
}

/// <summary>What is known of the cost of each zone that one crane might get on one rail.</summary>
internal sealed class CraneCosts
{
    private readonly Dictionary<(int First, int End), (Price Price, long Nodes)> _searched = [];
    private readonly FloorTable _bounds;

    // Null while every search has ended in a proof, since the estimates are then the bounds.
    private FloorTable? _estimates;

    public CraneCosts(BusySlots busySlots, RailCrane crane) =>
        (BusySlots, Crane, _bounds) = (busySlots, crane, new(busySlots, crane));

    public BusySlots BusySlots { get; }

    public RailCrane Crane { get; }

    /// <summary>The costs of the zones that start at a busy slot, by their end.</summary>
    public double[] From(int first, View view)
    {
        if (view != View.Found)
            return (view == View.Estimate ? _estimates ?? _bounds : _bounds).From(first);

        var found = new double[BusySlots.Count + 1];
        Array.Fill(found, double.PositiveInfinity);
        foreach (var (run, search) in _searched)
        {
            if (run.First == first)
                found[run.End] = search.Price.Cost;
        }
        return found;
    }

    /// <summary>Whether a search of this many nodes could tell anything new.</summary>
    public bool WorthSearching(int first, int end, long nodes) =>
        first < end && !(_searched.TryGetValue((first, end), out var last) && (last.Price.Proven || last.Nodes >= nodes));

    public bool IsProven(int first, int end) => first == end || (_searched.TryGetValue((first, end), out var last) && last.Price.Proven);

    public Candidate CandidateFor(int first, int end, long nodes) =>
        new(BusySlots.Rail.Row, WindowOf(first, end), nodes, OrderOf(first, end));

    public Plan PlanOf(int first, int end) => Solver.Evaluate(WindowOf(first, end), OrderOf(first, end));

    public void Record(int first, int end, long nodes, Price price)
    {
        _searched[(first, end)] = (price, nodes);
        if (!price.Proven)
            _estimates ??= new(_bounds);
        _bounds.Raise(first, end, price.LowerBound);
        _estimates?.Raise(first, end, price.Cost);
    }

    private IReadOnlyList<string> OrderOf(int first, int end) => _searched.TryGetValue((first, end), out var last) ? last.Price.Order : [];

    private Window WindowOf(int first, int end) => new(BusySlots.JobsOf(first, end), BusySlots.Rail.Gantry)
    {
        StartSlot = Crane.Slot,
        FreeAt = Crane.FreeAt,
        OvertakeLimit = BusySlots.Rail.OvertakeLimit,
        LatenessFactor = BusySlots.Rail.LatenessFactor,
    };
}

/// <summary>One crane's part of a split, in slots.</summary>
internal readonly record struct Share(CraneCosts Costs, int From, int To)
{
    public int First => Costs.BusySlots.UpTo(From - 1);

    public int End => Costs.BusySlots.UpTo(To);
}
