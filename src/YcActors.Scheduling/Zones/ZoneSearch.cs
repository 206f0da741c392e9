namespace YcActors.Scheduling.Zones;

internal sealed record ZoneOptions
{
    /// <summary>Asked between batches. The first batch of each question always runs, so that there is an answer.</summary>
    public Func<bool> ShouldStop { get; init; } = () => false;

    /// <summary>No batch starts once there have been this many searches.</summary>
    public int MostSearches { get; init; } = int.MaxValue;

    /// <summary>The most nodes that one search gets.</summary>
    public long MostNodes { get; init; } = long.MaxValue;
}

/// <summary>
/// Finds the zones with the least total cost. It takes the split that looks cheapest, has that split's zones searched,
/// and looks again. Once the cheapest split by lower bounds consists of proven zones, no other can beat it.
/// Prices are kept from one question to the next.
/// </summary>
internal sealed class ZoneSearch(IReadOnlyList<RailPart> rails, Pricer pricer, ZoneOptions options)
{
    // Searches start short and are repeated at greater length, so that one hard zone cannot use up the time of all.
    private const long FirstNodes = 200_000;
    private const int Growth = 8;

    private readonly RailCosts[] _rails = [.. rails.Select(rail => new RailCosts(rail))];

    public int Searches { get; private set; }

    private long ShortSearch => Math.Min(FirstNodes, options.MostNodes);

    private bool Stopped => Searches >= options.MostSearches || options.ShouldStop();

    /// <summary>A search that prices its candidates on the calling thread.</summary>
    public static ZoneSearch Local(IReadOnlyList<RailPart> rails, ZoneOptions options) =>
        new(rails, Candidate.SearchHere(StopRule.When(options.ShouldStop)), options);

    /// <summary>What given cuts cost, after one search of each zone. Proven means that each zone's order is.</summary>
    public Zoning Price(Func<RailPart, IReadOnlyList<int>> cutsOf)
    {
        List<Share>[] splits = [.. _rails.Select(rail => SharesOf(rail, cutsOf(rail.Rail)))];
        Search(splits, ShortSearch);
        return ToZoning(splits, AllProven(splits));
    }

    /// <exception cref="ArgumentException">A rail has jobs and no crane, or more cranes than slots.</exception>
    public Zoning Best()
    {
        var proven = Pursue();
        return ToZoning(Cheapest(View.Found), proven);
    }

    private bool Pursue()
    {
        for (var nodes = ShortSearch; ; nodes = nodes > options.MostNodes / Growth ? options.MostNodes : nodes * Growth)
        {
            Settle(View.Estimate, nodes);
            if (!Stopped)
                Settle(View.Bound, nodes);
            var proven = AllProven(Cheapest(View.Bound));
            if (proven || nodes == options.MostNodes || Stopped)
                return proven;
        }
    }

    private void Settle(View view, long nodes)
    {
        bool learned;
        do
            learned = Search(Cheapest(view), nodes);
        while (learned && !Stopped);
    }

    private bool Search(List<Share>[] splits, long nodes)
    {
        var wanted = _rails
            .Zip(splits, (rail, split) => split.Select(share => (Rail: rail, share.Costs, share.First, share.End)))
            .SelectMany(zones => zones)
            .Where(zone => zone.Costs.WorthSearching(zone.First, zone.End, nodes))
            .ToList();
        if (wanted.Count == 0)
            return false;

        var prices = pricer([.. wanted.Select(zone => zone.Costs.CandidateFor(zone.First, zone.End, nodes))]);
        foreach (var (zone, price) in wanted.Zip(prices))
        {
            zone.Costs.Record(zone.First, zone.End, nodes, price);
            zone.Rail.Forget();
        }
        Searches += wanted.Count;
        return true;
    }

    private List<Share>[] Cheapest(View view) =>
        [.. _rails.Select(rail => double.IsFinite(rail.Split(view).Cost) ? rail.Split(view).Shares() : throw Unsplittable(rail.Rail))];

    private static ArgumentException Unsplittable(RailPart rail) => new(rail.Cranes.Count == 0
        ? $"Row {rail.Row} has jobs, such as {rail.Jobs[0].Id}, but no crane."
        : $"Row {rail.Row} has too few slots to give each of its {rail.Cranes.Count} cranes a zone.");

    private static List<Share> SharesOf(RailCosts rail, IReadOnlyList<int> cuts) =>
        double.IsFinite(rail.Split(View.Bound).Cost)
            ? [.. rail.Own.Select((crane, zone) => new Share(crane, zone == 0 ? rail.Rail.From : cuts[zone - 1] + 1, cuts[zone]))]
            : throw Unsplittable(rail.Rail);

    private static bool AllProven(List<Share>[] splits) => splits.All(split => split.All(share => share.Costs.IsProven(share.First, share.End)));

    private Zoning ToZoning(List<Share>[] splits, bool proven) =>
        new([.. _rails.Zip(splits, (rail, split) => new RailZones(rail.Rail, split.ConvertAll(PlanOf)))], proven);

    private static ZonePlan PlanOf(Share share) =>
        new(share.Costs.Crane.Id, share.From, share.To, share.Costs.PlanOf(share.First, share.End));
}
