using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Alerts;

/// <summary>Finds what needs a person now. Alerts are not stored: each lasts exactly as long as its cause.</summary>
internal static class AlertRules
{
    /// <summary>Drivers take this long to answer an instruction in the ordinary way.</summary>
    private static readonly TimeSpan TimeToConfirm = TimeSpan.FromSeconds(20);

    /// <summary>A lift is overlong at this many times its expected length.</summary>
    private const int Overlong = 3;

    public static IEnumerable<Alert> Of(Terminal terminal, IEnumerable<RowState> rows, DateTimeOffset now) => rows
        .SelectMany(row => Of(terminal, row, rows, now))
        .Where(alert => alert.Since <= now)
        .OrderBy(alert => alert.Since);

    private static IEnumerable<Alert> Of(
        Terminal terminal, RowState row, IEnumerable<RowState> rows, DateTimeOffset now)
    {
        var rail = new Rail(terminal, row, now);

        // In shadow mode the crews go their own way, and a crane is known only where it last lifted. A row may then
        // seem to have none, or two in one place, and a job may leave the list before its lift is reported.
        var instructs = !terminal.Dispatch.Shadow;
        var ofCranes =
            from crane in row.Cranes
            from alert in (Alert?[])
            [
                OfBrokenRule(crane) ?? OfPlace(terminal, row, crane, rail, now)
                    ?? (instructs ? OfOverlap(row, crane) : null) ?? OfStop(crane),
                OfLift(terminal, row, crane) ?? OfSilence(terminal, row, crane),
                OfClaim(terminal, row, crane, now),
                instructs ? BoxAlerts.OfCancelledLift(terminal, row, crane, now) : null,
                instructs ? BoxAlerts.OfCare(terminal, row, crane) : null,
            ]
            where alert is not null
            select alert with { Crane = crane.Id };
        var ways =
            new Lazy<Remedy[]>(() => [.. Reinforcements.For(terminal, row, rows, now), .. WaysToClear(row, rail)]);
        return ofCranes
            .Concat(row.Jobs.Select(job => OfLostJob(terminal, rail, job) ?? OfUnfinished(job) ?? (instructs
                ? OfBlocked(terminal, row, job, ways, now) ?? OfSuccessor(terminal, job, rows)
                : null)).OfType<Alert>())
            .Concat(row.Inventory.Doubts.Select(doubt => BoxAlerts.OfDoubt(terminal, doubt)));
    }

    // A mild doubt is usually ended by the crane's next report, so it troubles nobody unless it holds someone up.
    // A parked crane may never report again.
    private static Alert? OfPlace(Terminal terminal, RowState row, YardCrane crane, Rail rail, DateTimeOffset now)
    {
        if (crane is not { Doubt: { } doubt, Grant.Elsewhere: var elsewhere })
            return null;
        var isMild = doubt.Cause <= DoubtCause.UnclearLift
            || (doubt.Cause == DoubtCause.AwayFromLift && crane.Claim.To - crane.Claim.From <= 2);
        var isHeld = crane.Lifting is null && Instructing.WhyHeld(terminal, row, crane, rail) is not null;
        if (isMild && elsewhere.IsEmpty && !crane.IsParked && !isHeld
            && Holdups.HeldUp(terminal, row, crane, now) is null)
        {
            return null;
        }

        var what = doubt.Cause switch
        {
            DoubtCause.Restored => "has not said where it is since the database was restored",
            DoubtCause.BrokenRule => "has not said where it is since its row was stopped",
            DoubtCause.Refitted => "has not said where it is since the terminal file was changed",
            DoubtCause.Crossing => "and a neighbour have been reported in places that cannot both be right",
            DoubtCause.WrongName => "has been reported with another crane's instruction",
            DoubtCause.AwayFromLift => "has been reported away from a lift that it had not finished",
            _ when !elsewhere.IsEmpty => $"may be in row '{crane.Row}', or at {terminal.NameOf(elsewhere[^1])}",
            DoubtCause.Unbidden => "has been reported where it was not sent",
            _ => "has been reported in two places, and it is not clear which is newer",
        };
        Remedy[] ofLift = crane.Lifting is { } job ? [new(RemedyKind.Complete, job)] : [];
        return new(
            crane.IsLost ? AlertKind.PositionNeeded : AlertKind.ContradictoryReports,
            doubt.Since,
            $"Crane '{crane.Id}' {what}. Other cranes keep clear until its driver or an operator says where it is.",
            [new(RemedyKind.SetPosition, crane.Id), new(RemedyKind.Park, crane.Id), .. ofLift]);
    }

    // Each has proven its place, so one of the proofs is wrong, and neither can be sent anywhere.
    private static Alert? OfOverlap(RowState row, YardCrane crane) =>
        crane is { IsOnRail: true, Doubt: null } && row.Cranes.FirstOrDefault(other =>
            other.Id != crane.Id && other.Doubt is null && other.Claim.IsNear(crane.Claim, slots: 1)) is { } neighbour
            ? new(
                AlertKind.ContradictoryReports,
                Times.Later(crane.StandsSince, neighbour.StandsSince),
                $"Cranes '{crane.Id}' and '{neighbour.Id}' seem to be in the same place. Say where '{crane.Id}' is.",
                [new(RemedyKind.SetPosition, crane.Id), new(RemedyKind.Park, crane.Id)])
            : null;

    private static Alert? OfBrokenRule(YardCrane crane) => crane.BrokenRule is not { } rule ? null : new(
        AlertKind.BrokenRule,
        crane.StoppedAsOf,
        $"Crane '{crane.Id}' is stopped, because its row was about to break a rule: {rule}. This is a fault in the "
            + "dispatcher, so tell whoever runs it. Check where the row's cranes are before you resume them.",
        [new(RemedyKind.SetPosition, crane.Id), new(RemedyKind.Resume, crane.Id)]);

    private static Alert? OfStop(YardCrane crane) => !crane.StopDisputed ? null : new(
        AlertKind.ContradictoryReports,
        crane.StoppedAsOf,
        $"Crane '{crane.Id}' was reported both stopped and resumed, and counts as stopped. Resume it if it works.",
        [new(RemedyKind.Resume, crane.Id)]);

    private static Alert? OfLift(Terminal terminal, RowState row, YardCrane crane)
    {
        if (row.Jobs.Find(crane.Lifting) is not { } job || crane.StoppedWithYard)
            return null;
        var started = crane.LiftHeardAt == default ? crane.LiftAsOf : crane.LiftHeardAt;
        started = crane.Stopped ? started : Times.Later(started, crane.StoppedAsOf);
        Remedy[] stop = crane.Stopped ? [] : [new(RemedyKind.Stop, crane.Id)];
        return new Alert(
            AlertKind.OverlongLift,
            started + TimeToConfirm + (Overlong * terminal.ServiceOf(job)),
            $"Crane '{crane.Id}' has been lifting job '{job.Id}' for too long, and gets no other work until it ends.",
            [new(RemedyKind.Complete, job.Id), new(RemedyKind.Reopen, job.Id), .. stop])
        { Job = job.Id };
    }

    private static Alert? OfSilence(Terminal terminal, RowState row, YardCrane crane)
    {
        if (Holdups.SilentFrom(terminal, row, crane) is not { } since)
            return null;

        var job = row.Jobs.Find(crane.Instruction?.JobId);
        Remedy[] ofJob = job is null ? [] : [new(RemedyKind.Complete, job.Id), new(RemedyKind.Cancel, job.Id)];
        return new Alert(
            AlertKind.SilentCrane,
            since,
            $"Crane '{crane.Id}' shows no sign of following its instruction. Call the driver, or stop the crane so "
                + "that others take its work.",
            [new(RemedyKind.Stop, crane.Id), new(RemedyKind.SetPosition, crane.Id), .. ofJob])
        { Job = job?.Id };
    }

    private static Alert? OfClaim(Terminal terminal, RowState row, YardCrane crane, DateTimeOffset now)
    {
        if (crane is not { Doubt: null, Instruction: { } told, Grant: var grant } || !Holdups.IsUnconfirmed(crane))
            return null;

        var cause = Holdups.HeldUp(terminal, row, crane, now) is { } neighbour
            ? $"'{neighbour.Id}' is held up, because crane '{crane.Id}'"
            : Holdups.WaitsToLeave(crane) ? $"'{crane.Id}' cannot change rows, because it"
            : told.Slot is null && Closures.Over(terminal, row, crane.Claim, now) is { } closure
                ? $"'{crane.Id}' may be in {closure.NameIn(terminal)}, which it must leave, because it"
            : null;
        return cause is null ? null : new Alert(
            AlertKind.UnconfirmedClaim,
            Times.Later(told.IssuedAt, grant.Confirmed == told.Number ? crane.StandsSince : default) + TimeToConfirm,
            $"Crane {cause} has not confirmed its instruction and may still be following an earlier one.",
            [new(RemedyKind.SetPosition, crane.Id)]);
    }

    private static Alert? OfLostJob(Terminal terminal, Rail rail, YardJob job) => rail.Layout.Contains(job.Place)
        ? null
        : new Alert(
            AlertKind.UnreachableTruck,
            job.DetailsAsOf,
            $"Job '{job.Id}' is at {BayOf(terminal, job)}, which its row does not have. "
                + "Announce it at another place, or cancel it.",
            [new(RemedyKind.Cancel, job.Id)])
        { Job = job.Id };

    private static Alert? OfUnfinished(YardJob job) => job.Deferral?.Kind != DeferralKind.Unfinished ? null : new(
        AlertKind.UnfinishedLift,
        job.LiftAsOf,
        $"Job '{job.Id}' was never closed: {job.Deferral.Reason}.",
        [new(RemedyKind.Complete, job.Id), new(RemedyKind.Reopen, job.Id)])
    { Job = job.Id, Crane = job.Crane };

    private static Alert? OfBlocked(
        Terminal terminal, RowState row, YardJob job, Lazy<Remedy[]> ways, DateTimeOffset now)
    {
        // Whoever stopped all cranes knows that every truck waits.
        var waits = row.Stop is null && job is { State: JobState.Waiting, HasTruck: true };
        return !waits || WaitReasons.WhyBlocked(row, job) is not { } reason ? null : new(
            AlertKind.UnreachableTruck,
            job.ArrivalAsOf,
            $"The truck of job '{job.Id}' waits at {BayOf(terminal, job)}, but {reason}.",
            [.. WaysTo(terminal, row, job, ways, now), new(RemedyKind.Cancel, job.Id)])
        { Job = job.Id };
    }

    // Its predecessor is not in sight: it is far off, or its truck is not coming.
    private static Alert? OfSuccessor(Terminal terminal, YardJob job, IEnumerable<RowState> rows) =>
        job is { State: JobState.Waiting, HasTruck: true, Deferral.Kind: DeferralKind.Predecessor }
        && rows.All(row => row.Jobs.Find(job.After) is null
            or { Deferral.Kind: DeferralKind.NoShow or DeferralKind.NoArrival })
            ? new Alert(
                AlertKind.UnreachableTruck,
                job.ArrivalAsOf + terminal.Dispatch.CraneSilence,
                $"The truck of job '{job.Id}' waits at {BayOf(terminal, job)} for job '{job.After}', which is not on "
                    + "its way. Cancel one of them, or announce this one again with no job to follow.",
                [new(RemedyKind.Cancel, job.After!), new(RemedyKind.Cancel, job.Id)])
            { Job = job.Id }
            : null;

    private static Remedy[] WaysTo(
        Terminal terminal, RowState row, YardJob job, Lazy<Remedy[]> usual, DateTimeOffset now) =>
        Closures.Over(terminal, row, job, now) is { } over ? [new(RemedyKind.Open, over.Id)]
        : Closures.Before(terminal, row, job, now) is { } before ? [new(RemedyKind.Open, before.Id), .. usual.Value]
        : usual.Value;

    private static IEnumerable<Remedy> WaysToClear(RowState row, Rail rail) => row.Cranes
        .SelectMany<YardCrane, Remedy>(crane => crane switch
        {
            { Stopped: true, IsParked: false } =>
                [
                    new(RemedyKind.Resume, crane.Id),
                    new(RemedyKind.SetPosition, crane.Id),
                    new(RemedyKind.Park, crane.Id),
                ],
            { Stopped: true } => [new(RemedyKind.Resume, crane.Id), new(RemedyKind.SetPosition, crane.Id)],
            { IsOnRail: false } => [new(RemedyKind.SetPosition, crane.Id)],
            _ => [],
        })
        .Concat(rail.Strays.Select(stray => new Remedy(RemedyKind.SetPosition, stray.Id)));

    // As the lists show it: a long box is in an even bay.
    private static string BayOf(Terminal terminal, YardJob job) =>
        new Spot(job.Place, Size: job.Where.Size).NameIn(terminal);
}
