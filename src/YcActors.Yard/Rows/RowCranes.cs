using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>What a command about one crane means for the row.</summary>
internal static class RowCranes
{
    public static Decision<RowState> Decide(Terminal terminal, RowState row, CraneCommand command) => row.LastKnownCrane(command.CraneId) switch
    {
        null => Refusal.UnknownCrane(command.CraneId),

        // The crane's route finds this copy in the answer, and takes the command on to the crane's new row.
        var departed when departed.Row != row.Id => row,
        var crane => Decide(terminal, row, crane, command).Then<RowState>(after => row.With(after)),
    };

    /// <summary>A crane from another row queues off the start of the rail, where it is in nobody's way.</summary>
    public static RowState Adopt(Terminal terminal, RowState row, YardCrane crane) =>
        crane.Transfers > (row.LastKnownCrane(crane.Id)?.Transfers ?? 0)
            ? row.With(crane with { Slot = row.Cranes.Select(other => other.Slot).Append(1).Min() - Math.Max(1, terminal.SeparationSlots) })
            : row;

    private static Decision<YardCrane> Decide(Terminal terminal, RowState row, YardCrane crane, CraneCommand command) => command switch
    {
        ReportPosition report => CraneReports.Position(terminal, crane, report),

        // Someone may be working on the crane, so only an operator ends an operator's stop.
        StopCrane or ResumeCrane when crane.StoppedBy is not null && command.By is null => crane,
        StopCrane => CraneReports.Service(crane, command, stopped: true),
        ResumeCrane => CraneReports.Service(crane, command, stopped: false),
        ProposeNext propose => crane.Choosing(propose.JobId),
        PinJob { JobId: { } job } => Pin(row, crane, job),
        PinJob => crane with { Pin = null },
        TransferCrane transfer => Transfer(terminal, crane, transfer.ToRow),
        _ => throw new ArgumentOutOfRangeException(nameof(command), command, "No rule for this command."),
    };

    private static Decision<YardCrane> Pin(RowState row, YardCrane crane, string jobId) => row.Jobs.Find(jobId) switch
    {
        null => Refusal.Conflict("jobId", $"row '{row.Id}', where crane '{crane.Id}' works, has no open job '{jobId}'"),
        { IsPending: false } job => JobRules.TooLate(job),
        var job when job.Crane != crane.Id => Refusal.Conflict("jobId", $"job '{jobId}' belongs to crane '{job.Crane}'"),
        { Deferral: { Kind: DeferralKind.Blocked } blocked } => Refusal.Conflict("jobId", $"job '{jobId}' is blocked: {blocked.Reason}"),
        { AwaitsPredecessor: true } job when crane.Lifting != job.After =>
            Refusal.Conflict("jobId", $"job '{jobId}' must come after job '{job.After}', which is still open"),
        _ => crane with { Pin = jobId },
    };

    private static Decision<YardCrane> Transfer(Terminal terminal, YardCrane crane, string toRow) => crane switch
    {
        _ when terminal.FindRow(toRow) is null => Refusal.Unknown("row", $"the terminal has no row '{toRow}'"),
        _ when toRow == (crane.LeavingFor ?? crane.Row) => crane,
        { LeavingFor: not null } or { IsOnRail: false } => Refusal.Conflict("craneId", $"crane '{crane.Id}' is already changing rows"),
        { Stopped: true } => Refusal.Conflict("craneId", $"crane '{crane.Id}' is stopped"),
        _ => crane with { LeavingFor = toRow },
    };
}
