using System.Collections.Immutable;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;

namespace YcActors.Yard.Routing;

/// <summary>One question on a command's way. Each may be asked twice with no harm.</summary>
internal abstract record Request;

/// <summary>What a row, a crane or the early events answer, once all that it reports is stored.</summary>
internal record Answer
{
    public Refusal? Refusal { get; init; }

    public string? Warning { get; init; }

    public YardJob? Job { get; init; }

    public YardCrane? Crane { get; init; }

    /// <summary>The events that came before their job.</summary>
    public ImmutableArray<Command> Early { get; init; } = [];

    /// <summary>Lifts in this row by cranes that belong to another, which has yet to hear of them.</summary>
    public ImmutableArray<ReportLift> Strangers { get; init; } = [];

    /// <summary>The containers that were asked for, or that other rows must hear of.</summary>
    public ImmutableArray<Box> Boxes { get; init; } = [];

    /// <summary>A container that is not among them may have left by this time, and been forgotten.</summary>
    public DateTimeOffset? ForgottenUpTo { get; init; }

    /// <summary>The quay crane in whose queue the job was before the command.</summary>
    public string? FormerQueue { get; init; }

    /// <summary>Jobs that a queue has timed, and that the row does not have for it.</summary>
    public ImmutableArray<string> Lacking { get; init; } = [];

    public VesselStart? Vessel { get; init; }

    public ImmutableArray<string> QuayCranes { get; init; } = [];
}

/// <summary>A question for every row at once. A container has no route, so this is how it is found.</summary>
internal sealed record AskYard(string? ContainerId = null, CompareBoxes? Compare = null) : Request
{
    public IEnumerable<AskRow> Rows(Terminal terminal) =>
        terminal.Rows.Select(row => new AskRow(row.Id, Compare) { ContainerId = ContainerId });

    /// <summary>The newest copy of each container.</summary>
    public static Answer Merge(IReadOnlyCollection<Answer> answers) => new()
    {
        Boxes = [.. answers.SelectMany(answer => answer.Boxes).GroupBy(box => box.Id).Select(BoxReports.Newest)],
        ForgottenUpTo = answers.Max(answer => answer.ForgottenUpTo),
    };
}

/// <summary>A command for a crane, wherever it is.</summary>
internal sealed record AskCrane(string CraneId, Command Command) : Request;

/// <summary>A command for a row. The answer carries the row's copy of the job or crane named here.</summary>
internal sealed record AskRow(string RowId, Command? Command = null) : Request
{
    /// <summary>Brings the job or crane in first. This stands even if the command is refused.</summary>
    public Command? Adopt { get; init; }

    /// <summary>Events that came before this announcement. They apply in the same write, right after it.</summary>
    public ImmutableArray<Command> Early { get; init; } = [];

    public string? JobId { get; init; }

    public string? CraneId { get; init; }

    public string? ContainerId { get; init; }

    public (RowState Row, Answer Answer) ApplyTo(Terminal terminal, RowState row, DateTimeOffset now)
    {
        if (ContainerId is not null)
        {
            return (row, row.Inventory.LastKnown(ContainerId) is { } box
                ? new Answer { Boxes = [box] }
                : new Answer { ForgottenUpTo = row.Inventory.Gone.ForgottenUpTo });
        }

        // Most rows have never heard of the boxes, and need not settle again.
        if (Command is CompareBoxes compare)
        {
            var next = row.Inventory.Superseding(compare).Any()
                ? RowRules.Decide(terminal, row, compare, now).State!
                : row;
            return (next, new Answer { Boxes = [.. row.Inventory.NewerThan(compare)] });
        }

        List<ReportLift> strangers = [];
        Decision<RowState> Apply(Command command)
        {
            var seen = command is LiftCommand lift && row.FindCrane(lift.CraneId) is null
                && terminal.FindCrane(lift.CraneId) is not null
                && row.LastKnownJob(lift.JobId) is { } job && job.Row == row.Id
                    ? RowJobs.SightingOf(job, (LiftCommand)lift.HeardAt(now))
                    : null;
            if (seen is not null)
                strangers.Add(seen);
            var decided = RowRules.Decide(terminal, row, command, now);
            row = decided.State ?? row;
            return decided;
        }

        if (Adopt is not null)
            Apply(Adopt);
        var formerQueue = row.OpenJob(JobId)?.Queue;
        var outcome = Command is null ? default : Apply(Command);
        if (outcome.Refusal is null)
        {
            foreach (var early in Early)
                Apply(early);
        }

        return (row, new Answer
        {
            Refusal = outcome.Refusal,
            Warning = outcome.Warning,
            Job = JobId is null ? null : row.LastKnownJob(JobId),
            Crane = CraneId is null ? null : row.LastKnownCrane(CraneId),
            FormerQueue = formerQueue,
            Lacking = Command is TimeJobs told ? [.. RowQuay.Lacking(row, told)] : [],
            Strangers = [.. strangers],
            Boxes = outcome.Refusal is null ? [.. RowBoxes.News(row, Command)] : [],
        });
    }
}

/// <summary>Reads the events that have come before a job's announcement, adds one, or forgets them.</summary>
internal sealed record AskEarly(string JobId, Command? Keep = null, bool Forget = false) : Request;
