using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Tracking;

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
                terminal.Locate(report.Place).Then(seenIn => Hear(terminal, row, crane, report, seenIn, now)),
            (var crane, ReportLift lift) => terminal.Locate(lift.Place)
                .Then(_ => CraneLifts.Hear(terminal, row.Cranes, crane, lift, now))
                .Then<RowState>(heard => row.With(heard)),
            (_, PlaceCrane { Place: { } place }) when terminal.Locate(place).Refusal is { } nowhere => nowhere,
            (var crane, PlaceCrane set) =>
                row.With(Placings.Set(terminal, row.Cranes, crane, row.Jobs.Find(crane.Lifting), set, now)),
            var (crane, _) => Decide(terminal, row, crane, command, now).Then<RowState>(after => row.With(after)),
        };

    public static RowState Adopt(Terminal terminal, RowState row, YardCrane crane, DateTimeOffset now)
    {
        if (crane.Doubt?.Cause != DoubtCause.Restored)
            row = row with { Unaccounted = row.Unaccounted.Remove(crane.Id) };
        var isNewer = row.LastKnownCrane(crane.Id) is not { } known
            ? crane.HomeRow == row.Id || crane.Grant.In(terminal.FindRow(row.Id)!) is not null
            : crane.Transfers > known.Transfers
                || (crane.Transfers == known.Transfers && known.Row != row.Id && crane.Version > known.Version);
        return !isNewer ? row : crane.Row == row.Id ? Receive(terminal, row, crane, now) : row.With(crane);
    }

    /// <summary>
    /// Takes in a crane that is new to the row. One that has no slot yet queues off the start of the rail.
    /// </summary>
    public static RowState Receive(Terminal terminal, RowState row, YardCrane crane, DateTimeOffset now)
    {
        var others = row.Cranes.Where(other => other.Id != crane.Id && !other.IsParked).ToList();
        var queue = others.Where(other => other.AwaitsEntry == crane.AwaitsEntry)
            .Select(other => other.Claim.From)
            .Append(crane.AwaitsEntry ? Departures.BesideTheRail : 1).Min() - Math.Max(1, terminal.SeparationSlots);
        return row.With(crane switch
        {
            { IsParked: true } => crane,
            { IsOnRail: false } => crane with
            {
                Slot = queue,
                Grant = crane.Grant with { Slots = new(queue, crane.Claim.To < 1 ? queue : crane.Claim.To) },
            },

            // Nobody knows on which side of it a crane is that was on its way past this slot.
            _ when others.Exists(other => !other.IsLost && other.Claim.Contains(crane.Slot)) =>
                crane.Holding(crane.Grant.Renewed()).Doubted(DoubtCause.Crossing, now),
            _ => crane,
        });
    }

    private static Decision<RowState> Hear(
        Terminal terminal, RowState row, YardCrane crane, ReportPosition report, Row seenIn, DateTimeOffset now)
    {
        // Only a database that has gone back in time can have forgotten an instruction. It may have forgotten the
        // crane's mark as well, but a number from another row's crane is only a wrong name.
        var (grant, number) = (crane.Grant, report.Following ?? 0);
        var isForgotten = number > grant.Last && number <= InstructionNumbers.Highest && !terminal.Dispatch.Shadow
            && (grant.Owns(number) || (seenIn.Id == row.Id && !row.Cranes.Any(other => other.Grant.Owns(number))));
        if (isForgotten)
        {
            row = row.With([.. row.Cranes.Select(each => each.Lost(terminal, DoubtCause.Restored, now, number))]);
            crane = row.FindCrane(crane.Id)!;
        }

        var heard = Sightings.Hear(terminal, row.Cranes, crane, row.Jobs.Find(crane.Lifting), report, now);
        return row.With(heard.State!).WithWarning(!isForgotten ? heard.Warning
            : $"crane '{crane.Id}' has had no instruction {number}, so the database may have been restored; "
                + "its row waits for fresh positions");
    }

    private static Decision<YardCrane> Decide(
        Terminal terminal, RowState row, YardCrane crane, CraneCommand command, DateTimeOffset now) => command switch
        {
            StopCrane stop => Stops.Stop(terminal, crane, stop, now),
            ResumeCrane resume => Stops.Resume(terminal, crane, resume, now),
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
