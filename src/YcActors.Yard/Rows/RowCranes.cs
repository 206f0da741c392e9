using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>What a command about one crane means for the row.</summary>
internal static class RowCranes
{
    public static Decision<RowState> Decide(
        Terminal terminal, RowState row, CraneCommand command, DateTimeOffset now) =>
        (row.LastKnownCrane(command.CraneId), command) switch
        {
            (null, _) => Refusal.UnknownCrane(command.CraneId),

            // The crane's route finds this copy in the answer, and takes the command on to the crane's new row.
            (var departed, _) when departed.Row != row.Id => row,
            (var crane, ReportPosition report) =>
                terminal.Locate(report.Place).Then(_ => Positions.Hear(terminal, row, crane, report, now)),
            (var crane, ReportLift lift) =>
                terminal.Locate(lift.Place).Then(_ => CraneLifts.Hear(terminal, row, crane, lift, now)),
            (_, PlaceCrane { Place: { } place }) when terminal.Locate(place).Refusal is { } nowhere => nowhere,
            (var crane, PlaceCrane set) => Positions.Set(terminal, row, crane, set, now),
            var (crane, _) => Decide(terminal, row, crane, command, now).Then<RowState>(after => row.With(after)),
        };

    public static RowState Adopt(Terminal terminal, RowState row, YardCrane crane, DateTimeOffset now)
    {
        var known = row.LastKnownCrane(crane.Id);
        var isNewer = crane.Transfers > (known?.Transfers ?? 0)
            || (crane.Row != row.Id && known?.Row != row.Id
                && crane.Transfers == (known?.Transfers ?? 0) && crane.DoubtVersion > (known?.DoubtVersion ?? 0));
        return !isNewer ? row : crane.Row == row.Id ? Receive(terminal, row, crane, now) : row.With(crane);
    }

    /// <summary>
    /// Takes in a crane that is new to the row. One that has no slot yet queues off the start of the rail.
    /// </summary>
    public static RowState Receive(Terminal terminal, RowState row, YardCrane crane, DateTimeOffset now)
    {
        var others = row.Cranes.Where(other => other.Id != crane.Id && !other.IsParked).ToList();
        var queue = others.Where(other => other.AwaitsEntry == crane.AwaitsEntry).Select(other => other.Slot)
            .Append(crane.AwaitsEntry ? Departures.BesideTheRail : 1).Min() - Math.Max(1, terminal.SeparationSlots);
        return row.With(crane switch
        {
            { IsParked: true } => crane,
            { IsOnRail: false } => crane with { Slot = queue },

            // Nobody knows on which side of it a crane is that was on its way past this slot.
            _ when others.Exists(other => other.Way.Contains(crane.Slot)) => crane.Doubted(DoubtCause.Crossing, now),
            _ => crane,
        });
    }

    private static Decision<YardCrane> Decide(
        Terminal terminal, RowState row, YardCrane crane, CraneCommand command, DateTimeOffset now) => command switch
        {
            StopCrane stop => Stops.Stop(terminal, crane, stop, now),
            ResumeCrane resume => Stops.Resume(crane, resume, now),
            ProposeNext propose => crane.Choosing(propose.JobId),
            PinJob { JobId: { } job } => Pin(row, crane, job),
            PinJob => crane with { Pin = null },
            TransferCrane transfer => Transfers.Send(terminal, row, crane, transfer, now),
            CallOffTransfer callOff => Transfers.CallOff(crane, callOff.ToRow),
            SetBreaks set => Breaks.Set(crane, set.Breaks, now),
            _ => throw new ArgumentOutOfRangeException(nameof(command), command, "No rule for this command."),
        };

    private static Decision<YardCrane> Pin(RowState row, YardCrane crane, string jobId) => row.OpenJob(jobId) switch
    {
        null => Refusal.Conflict("jobId", $"row '{row.Id}', where crane '{crane.Id}' works, has no open job '{jobId}'"),
        { IsPending: false } job => JobRules.TooLate(job),
        var job when job.Crane != crane.Id => Refusal.Conflict("jobId", $"job '{jobId}' belongs to crane '{job.Crane}'"),
        { Deferral: { Kind: DeferralKind.Blocked } blocked } => Refusal.Conflict("jobId", $"job '{jobId}' is blocked: {blocked.Reason}"),
        { AwaitsPredecessor: true } job when crane.Lifting != job.After =>
            Refusal.Conflict("jobId", $"job '{jobId}' must come after job '{job.After}', which is still open"),
        _ => crane with { Pin = jobId },
    };
}
