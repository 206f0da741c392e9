using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Routing;

/// <summary>
/// What a row waits to hear from elsewhere. It keeps asking, so that no news has to find its own way back.
/// </summary>
internal static class Reminders
{
    private const int MostAtOnce = 16;

    /// <summary>
    /// The jobs that some of the row's come after, and that it does not hold itself. Also its own that their queue has
    /// not timed: reading one tells the queue.
    /// </summary>
    public static IEnumerable<string> Jobs(RowState row) => row.Jobs
        .Where(job => job.AwaitsPredecessor && row.OpenJob(job.After) is null)
        .Select(job => job.After!)
        .Union(row.Jobs.Where(job => job.IsUntimed()).Take(MostAtOnce).Select(job => job.Id));

    /// <summary>Cranes of other rows that may be in this one, which keeps clear of them until it knows.</summary>
    public static IEnumerable<string> Strays(RowState row, Row layout) => row.DepartedCranes
        .Where(crane => crane.Grant.In(layout) is not null).Select(crane => crane.Id)
        .Union(row.Unaccounted.Take(MostAtOnce));

    /// <summary>What the row should do about the answer to a reminder, if anything.</summary>
    public static Command? Hear(RowState row, Answer answer) => answer switch
    {
        { Job: { IsOpen: false } job } when row.Jobs.Any(other => other.AwaitsPredecessor && other.After == job.Id) =>
            ReleaseSuccessors.Of(job),
        { Crane: { } crane } when row.Unaccounted.Contains(crane.Id)
            || (crane.Row != row.Id && row.LastKnownCrane(crane.Id) is { Grant.Elsewhere: [_, ..] } copy
                && (crane.Transfers, crane.Version) != (copy.Transfers, copy.Version)) => new AdoptCrane(crane),
        _ => null,
    };
}
