using YcActors.Yard.Jobs;

namespace YcActors.Yard.Routing;

/// <summary>
/// Where to send a job's commands. A row keeps a job that has left it until this route has taken it over,
/// and the route carries it to its new row, so a crash at any step leaves a durable copy.
/// </summary>
/// <param name="Row">The row that holds the job, or held it last.</param>
/// <param name="Carried">The job as it last left a row: finished, or on its way to <paramref name="Row"/>.</param>
/// <param name="Vehicle">The vehicle that may have heard of the job, and so must hear if it loses it.</param>
internal sealed record JobRoute(string? Row = null, YardJob? Carried = null, string? Vehicle = null) : Route
{
    /// <summary>The route of a job for which none is stored.</summary>
    public static JobRoute Unstored(string jobId) => new(Shifts.RowOfRehandle(jobId));

    /// <summary>The route of a job that is announced for the first time, or whose last row is gone.</summary>
    public JobRoute Into(string row, string? vehicle) =>
        new(row, Carried is { } old ? old with { Row = row } : null, Vehicle ?? vehicle);

    /// <summary>The route to store after a row has answered with <paramref name="seen"/>.</summary>
    public JobRoute After(YardJob seen) =>
        seen.Version > (Carried?.Version ?? 0) && (seen.Row != Row || !seen.IsOpen || Carried is { IsOpen: false })
            ? this with { Row = seen.Row, Carried = seen }
            : this;
}
