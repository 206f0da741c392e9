using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Deployment;

/// <summary>The whole yard at one moment: its cranes, its coming jobs, and what each step of a tour costs.</summary>
internal sealed record YardProblem
{
    /// <summary>Housekeeping, or a truck that weighs nothing, must still get a crane in the end.</summary>
    private const double LeastWeight = 0.1;

    /// <summary>One forgotten job must not drown all other costs in rounding.</summary>
    private const double MostOverdue = 100;

    private readonly double _lateness, _patience;

    public YardProblem(
        Terminal terminal, Tuning tuning, IEnumerable<RowState> rows, CrewCrane[] crew, List<TourJob> jobs,
        DateTimeOffset now)
    {
        (Terminal, Tuning, Crew, Ways) = (terminal, tuning, crew, new(terminal, rows, crew, now));
        (_lateness, _patience) =
            (terminal.Dispatch.LatenessFactor, Math.Max(60, terminal.Dispatch.RoadWaitLimit.TotalSeconds));
        var idle = Array.ConvertAll(crew, Tour.Idle);
        var byRow = idle.ToLookup(tour => tour.Crane.Row);
        double Soonest(IEnumerable<Tour> tours, TourJob job) => tours
            .Select(tour => Ways.Between(tour.Crane, tour.Visits[0].Job, job, tour.Crane.FreeAt).Arrives)
            .DefaultIfEmpty(double.PositiveInfinity).Min();
        Jobs = ReadyTimes.Settle(terminal, jobs, job =>
            Soonest(byRow[job.Row], job) is var own && own <= terminal.RowTransfer.TotalSeconds
                ? own
                : Soonest(idle, job));
        foreach (var job in Jobs)
        {
            job.Share = Math.Exp(-Math.Max(0, job.Arrival) / tuning.Fade);
            job.Weight = Math.Max(job.Weight * (job.IsForecast ? tuning.ForecastShare : 1), LeastWeight);
        }
    }

    public Terminal Terminal { get; }

    public Tuning Tuning { get; }

    public Ways Ways { get; }

    public CrewCrane[] Crew { get; init; }

    /// <summary>In order of arrival, but each after its predecessor.</summary>
    public TourJob[] Jobs { get; init; }

    /// <summary>From when a crane may leave for a row.</summary>
    public Func<CrewCrane, Row, double> Opens { get; init; } = (_, _) => 0;

    /// <summary>The seconds that a typical crane's vehicles wait.</summary>
    public double UsualWait
    {
        init
        {
            // In a steady queue, the waiting that a little more work adds grows about with the square of the wait.
            // Longer waits than this are a backlog, which must not keep help away.
            var lifts = Math.Min(value / Math.Max(1, Terminal.Service.TotalSeconds), 1.5);
            Price = 1 + (Tuning.Scarcity * lifts * lifts);
        }
    }

    /// <summary>What the charges for row changes and metres are multiplied by.</summary>
    public double Price { get; private init; } = 1;

    /// <summary>The median over the cranes, so that one row's backlog does not make help for it dear.</summary>
    public static double UsualWaitIn(Tour[] tours) =>
        tours.Select(tour => tour.MeanWait).Order().ElementAtOrDefault((tours.Length - 1) / 2);

    /// <summary>The lift of a job right after another.</summary>
    public TourLift Next(CrewCrane crane, in TourLift last, TourJob job)
    {
        var changesRows = last.Job.Row != job.Row;
        var leaves = changesRows ? Math.Max(last.End, Opens(crane, job.Row)) : last.End;
        var way = Ways.Between(crane, last.Job, job, leaves);
        if (double.IsInfinity(way.Arrives))
            return new(job, way.Arrives, way.Arrives);

        // A long wait counts for ever more, so that a crane comes in the end however busy the others are.
        var start = crane.FirstRoom(Math.Max(way.Arrives, job.Ready), job.Service);
        var wait = Math.Max(0, start - job.Arrival);
        var overdue = Math.Min(wait / _patience, MostOverdue);
        var suffered = (wait * (1 + (overdue * overdue))) + (_lateness * Math.Max(0, start + job.Service - job.Due));
        var trouble = (way.Metres * Tuning.PerMetre) + (changesRows ? Tuning.PerRowChange : 0);
        return new(job, start, last.Cost + (job.Share * ((job.Weight * suffered) + (Price * trouble))));
    }
}
