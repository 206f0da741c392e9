using YcActors.Yard.Jobs;

namespace YcActors.Yard.Rows;

/// <summary>
/// After an outage, senders replay what they have queued. Each old job then seems to wait for a moment, until the news
/// of its lift follows, so no crane is sent to a new job until the old news has stopped.
/// </summary>
internal static class CatchingUp
{
    private static readonly TimeSpan Old = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan VeryOld = TimeSpan.FromMinutes(15);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    // Each truck causes only a few pauses, so a sender whose clock is slow cannot keep a row waiting.
    public static RowState Note(RowState row, Command command, DateTimeOffset now) => IsReplayed(row, command, now)
        ? row with { Cranes = [.. row.Cranes.Select(crane => crane with { CatchingUpUntil = now + Pause })] }
        : row;

    // A truck that is reported a few minutes late is usually still there, unless old lifts are coming in too.
    private static bool IsReplayed(RowState row, Command command, DateTimeOffset now) => command switch
    {
        JobCommand job when now - job.At < Old => false,
        LiftCommand => true,
        AnnounceJob announce when !(announce.Arrival < now) => false,
        JobCommand job and (AnnounceJob or MarkArrived) =>
            now - job.At >= VeryOld || row.Cranes.Any(crane => crane.CatchingUpUntil > now),
        _ => false,
    };
}
