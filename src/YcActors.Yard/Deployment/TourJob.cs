using YcActors.Scheduling;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Deployment;

/// <summary>A job on a crane's tour. Times are seconds from now.</summary>
/// <param name="terms">As <see cref="Costs"/> gives them.</param>
internal sealed class TourJob(Row row, Job terms)
{
    public Row Row { get; } = row;

    public Job Terms { get; } = terms;

    public string Id => Terms.Id;

    public int Slot { get; } = terms.Slot;

    public double Service { get; } = terms.Service.TotalSeconds;

    /// <summary>Its wait counts from then.</summary>
    public double Arrival { get; set; } = terms.Arrival.TotalSeconds;

    /// <summary>The soonest that its lift can start, whichever crane makes it.</summary>
    public double Ready { get; set; } = terms.Arrival.TotalSeconds;

    /// <summary>Lateness that has run up already is the same whatever the cranes do, and is left out.</summary>
    public double Due { get; } = Math.Max(0, terms.Due?.TotalSeconds ?? double.PositiveInfinity);

    public double Weight { get; set; } = terms.Weight;

    /// <summary>The share of its cost that counts, which is less the further off it is.</summary>
    public double Share { get; set; } = 1;

    public bool HasTruck { get; init; } = true;

    public bool IsForecast { get; init; }

    /// <summary>The announced jobs of a row that come within a time.</summary>
    public static IEnumerable<TourJob> In(Terminal terminal, RowState row, double horizon, DateTimeOffset now)
    {
        var (layout, within) = (terminal.FindRow(row.Id)!, TimeSpan.FromSeconds(horizon));
        var open = row.Jobs.Concat(row.LaterJobs.ArrivingBy(now + within));
        return
            from each in Costs.Coming(terminal, row, open, within, now)
            let job = each.Job
            select new TourJob(layout, each.Search with { After = job.Stowage?.Behind ?? each.Search.After })
            {
                HasTruck = job.HasTruck,
                Weight = Costs.WeightAcrossRows(terminal, job),
                Ready = (job.HasTruck ? each.Search.Arrival : (job.Arrival ?? now) - now).TotalSeconds,
            };
    }
}
