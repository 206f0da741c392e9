using System.Collections.Immutable;
using YcActors.Scheduling.Zones;
using YcActors.Yard.Alerts;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Deployment;

/// <summary>
/// Decides which crane works in which row. Each look mends the last one's tours. Before a crane is proposed for a row,
/// those tours must beat the best that leave the row alone for a while, as priced by single-crane searches. What it
/// remembers is not stored: a few looks rebuild the tours, and an hour the forecast.
/// </summary>
internal sealed class YardPlanner(Tuning tuning)
{
    /// <summary>One look's part in the usual wait, so that a passing queue does not make proposals flicker.</summary>
    private const double Smoothing = 0.1;

    private const double UsualLiftsInATour = 15;

    /// <summary>The rival tours send no crane to the row for this many seconds.</summary>
    public const double LeftAlone = 1200;

    private Tour[] _tours = [];
    private DateTimeOffset? _firstLook;
    private double _usualWait;
    private int _looks;

    public ImmutableDictionary<string, RowForecast> Forecasts { get; private set; } = [];

    /// <summary>Only the moves without which some vehicle would not be served.</summary>
    public bool OnlyForStranded { get; init; }

    /// <param name="isSpent">
    /// Whether that share of the look's time has passed. The best tours so far then stand, and the next look goes on
    /// from them.
    /// </param>
    public ImmutableArray<TransferAdvice> Look(
        Terminal terminal, IReadOnlyList<RowState> rows, Commitments commitments, DateTimeOffset now, Pricer pricer,
        Func<double, bool> isSpent)
    {
        var problem = Observe(terminal, rows, commitments, now);
        var former = _tours.ToDictionary(tour => tour.Crane.Id, tour => tour.Lifts.Select(lift => lift.Job.Id));
        _tours = new Annealing(problem, ++_looks)
            .Run(crane => former.GetValueOrDefault(crane.Id, []), () => isSpent(0.5));
        _usualWait += Smoothing * (YardProblem.UsualWaitIn(_tours) - _usualWait);

        // With no time left, only a row that has no crane, or has been offered one, gets its contest.
        bool IsPressing(string row) =>
            commitments.Open.Any(open => open.ToRow == row) || Reinforcements.CraneFor(row, rows) is null;
        List<TransferAdvice> Wanted() =>
            [.. _tours.Select(tour => Advising.For(problem, tour, now)).OfType<TransferAdvice>()];
        var savings = Wanted().Select(advice => advice.ToRow).Distinct().Where(row => !isSpent(1) || IsPressing(row))
            .ToDictionary(row => row, row => Contest(problem, terminal.FindRow(row)!, pricer, () => isSpent(1)));
        var advised =
            from advice in Wanted()
            group advice by terminal.FindRow(advice.ToRow)! into sent
            let saving = savings.GetValueOrDefault(sent.Key.Id)
            where saving > 0
            from advice in sent.Take(terminal.RoomIn(sent.Key) - problem.Crew.Count(crane => crane.Row == sent.Key))
            select advice with { Saving = saving / sent.Count() };
        var crowdedOut = Advising.ForCrowdedRows(problem, rows, commitments, now);
        return [.. advised.UnionBy(crowdedOut, advice => advice.CraneId)];
    }

    /// <summary>Tours with no looks before them. A first rough answer shows how busy the cranes are.</summary>
    public static Tour[] Once(YardProblem problem, Func<bool> shouldStop)
    {
        var usualWait = YardProblem.UsualWaitIn(new Annealing(problem, seed: 0).Begin(_ => [], shouldStop));
        return new Annealing(problem with { UsualWait = usualWait }, seed: 0).Run(_ => [], shouldStop);
    }

    /// <summary>Notes the rows' trucks for the forecast, and gives the yard as the tours are to see it.</summary>
    public YardProblem Observe(
        Terminal terminal, IReadOnlyList<RowState> rows, Commitments commitments, DateTimeOffset now)
    {
        Forecasts = rows.ToImmutableDictionary(
            row => row.Id, row => Forecasts.GetValueOrDefault(row.Id, RowForecast.None).With(terminal, row, now));

        // In its first half hour, the planner has seen no more than that of the traffic.
        var isNew = (now - (_firstLook ??= now)).TotalSeconds < RowForecast.Hour / 2;
        var period = isNew ? RowForecast.Hour / 2 : RowForecast.Hour;
        var (horizon, crew) = (terminal.RowTransfer.TotalSeconds + tuning.Ahead, Crews.Of(terminal, rows, now));
        var jobs = rows.SelectMany(row => TourJob.In(terminal, row, horizon, now).Concat(
            Forecasts[row.Id].Repeats(terminal, terminal.FindRow(row.Id)!, horizon, period, tuning.Run, now))).ToList();

        // A move's work grows with the square of the tours' lengths, so in a backlog a look makes fewer.
        var length = Math.Max(1, jobs.Count / (UsualLiftsInATour * Math.Max(1, crew.Length)));
        return new(terminal, tuning with { MovesPerJob = tuning.MovesPerJob / length / length }, rows, crew, jobs, now)
        {
            Opens = Advising.Opens(terminal, crew, commitments, OnlyForStranded),
            UsualWait = _usualWait,
        };
    }

    // What it saves to send cranes to the row now. If nothing, the rival's tours are taken. Only the cranes that share
    // a row with a newcomer take part, so that a lucky find elsewhere does not decide.
    private double Contest(YardProblem problem, Row row, Pricer pricer, Func<bool> shouldStop)
    {
        var touched = _tours.Where(tour => tour.Crane.Row != row && tour.CallsAt(row))
            .SelectMany(tour => tour.Visits, (_, visit) => visit.Job.Row).Distinct().ToList();
        var tours = Array.FindAll(_tours, tour => touched.Exists(tour.CallsAt));
        var jobs = tours.SelectMany(tour => tour.Lifts, (_, lift) => lift.Job).ToHashSet();
        var shut = problem with
        {
            Crew = Array.ConvertAll(tours, tour => tour.Crane),
            Jobs = Array.FindAll(problem.Jobs, jobs.Contains),
            Opens = (crane, to) => Math.Max(to == row ? LeftAlone : 0, problem.Opens(crane, to)),
        };
        var rival = new Annealing(shut, _looks).Run(
            crane => from lift in Array.Find(tours, tour => tour.Crane.Id == crane.Id)!.Lifts
                     where lift.Job.Row != row || crane.Row == row
                     select lift.Job.Id,
            shouldStop);
        if (rival.Sum(tour => tour.Lifts.Count()) < jobs.Count)
            return LeftAlone;

        var saving = Pricing.Saving(problem, tours, rival, pricer);
        if (saving <= 0)
            _tours = Array.ConvertAll(_tours, tour => Array.Find(rival, own => own.Crane.Id == tour.Crane.Id) ?? tour);
        return saving;
    }
}
