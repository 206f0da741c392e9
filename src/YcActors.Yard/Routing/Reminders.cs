using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Routing;

/// <summary>
/// What a row waits to hear from elsewhere. It keeps asking, so that no news has to find its own way back.
/// </summary>
internal static class Reminders
{
    /// <summary>The jobs that some of the row's come after, and that it does not hold itself.</summary>
    public static IEnumerable<string> Predecessors(RowState row) => row.Jobs
        .Where(job => job.AwaitsPredecessor && row.OpenJob(job.After) is null)
        .Select(job => job.After!)
        .Distinct();

    /// <summary>Whether this crane of another row may be in the row, which keeps clear of it until it knows.</summary>
    public static bool MayBeIn(this YardCrane crane, Row row) => crane.Doubt?.In(row) is not null;

    /// <summary>What the row should do about the answer to a reminder, if anything.</summary>
    public static Command? Hear(RowState row, Answer answer) => answer switch
    {
        { Job: { IsOpen: false } job } when row.Jobs.Any(other => other.AwaitsPredecessor && other.After == job.Id) =>
            ReleaseSuccessors.Of(job),
        { Crane: { } crane } when row.LastKnownCrane(crane.Id) is { Doubt: not null } copy && copy.Row != row.Id
            && crane.Row != row.Id && crane.DoubtVersion != copy.DoubtVersion => new AdoptCrane(crane),
        _ => null,
    };
}
