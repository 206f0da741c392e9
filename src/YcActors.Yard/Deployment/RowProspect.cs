using System.Globalization;
using YcActors.Scheduling;
using YcActors.Scheduling.Zones;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Deployment;

/// <summary>
/// What one row's vehicles can expect from one crew: their weighted wait in seconds, over its futures.
/// </summary>
internal sealed class RowProspect
{
    private const int FutureCount = 16;

    /// <summary>Searches price every so-manyth future.</summary>
    private const int SearchedEvery = 4;

    private const int MostJobsInASearch = 25;
    private const long NodesPerSearch = 2000;

    /// <summary>A job that weighs nothing must still be done in the end.</summary>
    private const double LeastWeight = 0.1;

    /// <summary>
    /// A vehicle that has waited longer than this counts for ever more, so that a crane comes in the end.
    /// </summary>
    private const double PatienceSeconds = 600;

    /// <summary>A forecast job counts for less the further off it is, as there is time to think again.</summary>
    private const double FadeSeconds = 3600;

    /// <summary>
    /// A row without a crane is taken to get one this long after it could, for announced and later jobs.
    /// </summary>
    private const double LateForAnnounced = 600, LateForForecast = 120;

    /// <summary>That crane is missed elsewhere, which costs this many times the charge for a transfer.</summary>
    private const double ChargesForFetching = 2;

    private readonly Terminal _terminal;
    private readonly Rehearsal _rehearsal;
    private readonly Lazy<FutureJob[][]> _drawn;
    private readonly Dictionary<(string? Leaver, int Entry, double At), RowProspect> _variants = [];
    private double? _cost;
    private double? _cranes;
    private int? _staying;

    public RowProspect(Terminal terminal, Row layout, Futures futures, CrewCrane[] crew)
    {
        (_terminal, Layout, Futures, Crew) = (terminal, layout, futures, crew);
        _rehearsal = new(layout, terminal.SeparationSlots);
        _drawn = new(() => Weighed(futures.Draw(FutureCount)));
        Work = futures.Announced.Sum(job => job.Service) + futures.Expected(0, futures.Horizon).Work;
    }

    private RowProspect(RowProspect row, CrewCrane[] crew) =>
        (_terminal, Layout, Futures, Crew, _rehearsal, _drawn, Work) =
        (row._terminal, row.Layout, row.Futures, crew, row._rehearsal, row._drawn, row.Work);

    public Row Layout { get; }

    public Futures Futures { get; }

    public CrewCrane[] Crew { get; }

    /// <summary>The seconds of lifting that are expected.</summary>
    public double Work { get; }

    /// <summary>How many cranes it has, on average over the time ahead.</summary>
    public double Cranes => _cranes ??= Crew.Sum(crane => crane.TimeWithin(0, Futures.Horizon)) / Futures.Horizon;

    public int Staying => _staying ??= Crew.Count(crane => crane.Stays);

    public double Cost => _cost ??= _drawn.Value.Average(Play);

    private double Lateness => _terminal.Dispatch.LatenessFactor;

    /// <summary>
    /// What a transfer must save, for the trouble that it makes and for all that the futures leave out.
    /// </summary>
    public static double Charge(Terminal terminal) =>
        Math.Max(1, 0.8 * Math.Max(terminal.RowTransfer.TotalSeconds, 5 * terminal.Service.TotalSeconds));

    public RowProspect Without(string craneId, double from) => Variant((craneId, 0, from), () =>
        [.. Crew.Select(crane => crane.Id == craneId ? crane with { Until = from } : crane)]);

    public RowProspect WithNewcomer(int entry, double from) => Variant((null, entry, from), () =>
        [.. Crew.Prepend(new("", entry, from) { IsNew = true }).OrderBy(crane => crane.Slot)]);

    /// <summary>
    /// A rehearsal orders the lifts by a rule of thumb. These are its cranes' shares as single-crane searches, each
    /// with what the rule made it cost, and with its part in <see cref="Cost"/>.
    /// </summary>
    public IEnumerable<(Candidate Search, double ByRule, double Part)> Searches()
    {
        var futures = _drawn.Value.Where((_, index) => index % SearchedEvery == SearchedEvery / 2).ToList();
        foreach (var jobs in futures)
        {
            _rehearsal.Play(jobs, Crew);
            foreach (var share in _rehearsal.Order.ToLookup(job => _rehearsal.Lifts[job].Crane))
            {
                var crane = Crew[share.Key];
                if (share.Count() < 2 || !crane.Stays || crane.Breaks.Length > 0)
                    continue;

                var lifts = share.Take(MostJobsInASearch).ToList();
                var own = lifts.ConvertAll(job => ToSearchJob(job, jobs[job], lifts));
                var window = new Window(own, Layout.Gantry)
                {
                    StartSlot = crane.Slot,
                    FreeAt = Span(crane.FreeAt),
                    LatenessFactor = Lateness,
                };
                var order = own.ConvertAll(job => job.Id);
                var byRule = Solver.Evaluate(window, order).Cost;
                yield return (new(Layout.Id, window, NodesPerSearch, order), byRule, 1.0 / futures.Count);
            }
        }
    }

    private static TimeSpan Span(double seconds) => TimeSpan.FromSeconds(Math.Round(seconds));

    private static string Name(int job) => job.ToString(CultureInfo.InvariantCulture);

    // The cap on weights keeps the search's sums from overflowing.
    private Job ToSearchJob(int number, FutureJob job, List<int> share) =>
        new(Name(number), job.Slot, Span(job.Arrival), Span(job.Service))
        {
            Weight = Math.Min(1000 / (job.Due is null ? 1 : 1 + Lateness), job.Weight),
            Due = job.Due is { } due ? Span(due) : null,
            After = share.Contains(job.After) ? Name(job.After) : null,
        };

    private static FutureJob[][] Weighed(FutureJob[][] futures)
    {
        foreach (var jobs in futures)
        {
            foreach (ref var job in jobs.AsSpan())
            {
                var overdue = Math.Max(1, -job.Arrival / PatienceSeconds);
                job = job with { Weight = Math.Max(LeastWeight, job.Weight) * overdue * overdue * Faded(job) };
            }
        }

        return futures;
    }

    private static double Faded(FutureJob job) => Math.Exp(-job.Announced / FadeSeconds);

    private RowProspect Variant((string?, int, double) key, Func<CrewCrane[]> crew) =>
        _variants.TryGetValue(key, out var known) ? known : _variants[key] = new(this, crew());

    private double Play(FutureJob[] jobs)
    {
        _rehearsal.Play(jobs, Crew);
        var cost = _rehearsal.Order.Count < jobs.Length && Staying == 0 ? Fetch(jobs) : 0;
        for (var index = 0; index < jobs.Length; index++)
        {
            var (job, lift) = (jobs[index], _rehearsal.Lifts[index]);
            var start = lift.Crane < 0 ? Futures.Horizon : lift.Start;
            var late = Math.Max(0, start + job.Service - job.Due ?? 0);
            cost += job.Weight * (Math.Max(0, start - job.Arrival) + (Lateness * late));
        }

        return cost;
    }

    // A row is never left to itself for good: once it has work and no crane, one is fetched, at a price.
    private double Fetch(FutureJob[] jobs)
    {
        var first = jobs.Where((_, index) => _rehearsal.Lifts[index].Crane < 0).MinBy(job => job.Announced);
        var sent = first.Announced + (first.Announced > 0 ? LateForForecast : LateForAnnounced);
        var entry = _terminal.Crossings.SelectMany(crossing => crossing.Places).Where(Layout.Contains)
            .Select(Layout.SlotOf).DefaultIfEmpty(1).MinBy(slot => Math.Abs(slot - first.Slot));
        _rehearsal.PlayOn(jobs, [new("", entry, sent + _terminal.RowTransfer.TotalSeconds)]);
        return ChargesForFetching * Charge(_terminal) * Faded(first);
    }
}
