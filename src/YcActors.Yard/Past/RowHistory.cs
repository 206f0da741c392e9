using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;
using static System.FormattableString;

namespace YcActors.Yard.Past;

/// <summary>
/// Reads a row's history off its stored changes. The same changes give the same entries, so a row that replays its
/// journal after a crash makes up for whatever had not been written.
/// </summary>
internal sealed class RowHistory(Terminal terminal, string rowId)
{
    private readonly Row? _layout = terminal.FindRow(rowId);
    private readonly Dictionary<string, double> _metresSinceLift = [];

    /// <summary>What a snapshot holds is in the history already, unless it is from before there was one.</summary>
    public IEnumerable<HistoryEntry> InSnapshot(RowState row) =>
    [
        .. row.DepartedJobs.Where(HasFinished).Select(Weighed),
        .. Actions(row.Id, [], row.Actions),
    ];

    /// <param name="write">The change's number in the row's journal.</param>
    public List<HistoryEntry> Of(RowState before, RowChange change, long write)
    {
        List<HistoryEntry> entries = [];
        foreach (var crane in change.Cranes ?? [])
        {
            if (before.FindCrane(crane.Id) is not { } old)
                continue;
            if (crane.Slot != old.Slot && change.Blocks is null)
                Travel(old, crane);
            if (crane.Stopped != old.Stopped)
                entries.Add(StopOrResumption(crane, write));
        }

        foreach (var crane in change.DepartedCranes ?? [])
        {
            if (before.FindCrane(crane.Id) is not null)
                entries.Add(Departure(crane, before.Id, write));
        }

        foreach (var job in change.Jobs ?? [])
        {
            if (HasFinished(job))
                entries.Add(Finish(job, before));
            else if (job is { IsOpen: true, Version: > 1 } && before.OpenJob(job.Id) is null)
                entries.Add(StillOpen.Of(job));
        }

        if (change.NewActions is { } actions)
            entries.AddRange(Actions(before.Id, before.Actions, actions));
        return entries;
    }

    // A rehandle that turned out to be needless was only ever a part of our plan.
    private static bool HasFinished(YardJob job) => job is { State: JobState.Done } or { IsOpen: false, For: null };

    private static PastEvent StopOrResumption(YardCrane crane, long write) => new(
        Invariant($"stop/{crane.Row}/{write}/{crane.Id}"),
        crane.Stopped ? PastEventKind.Stop : PastEventKind.Resume,
        crane.StoppedAsOf,
        $"crane '{crane.Id}' {(crane.Stopped ? "stopped" : "resumed")}")
    {
        Crane = crane.Id,
        Row = crane.Row,
        Operator = crane.StoppedBy,
    };

    private static PastEvent Departure(YardCrane crane, string from, long write) => new(
        Invariant($"leave/{from}/{write}/{crane.Id}"),
        PastEventKind.RowChange,
        crane.SlotAsOf,
        $"crane '{crane.Id}' left row '{from}' for row '{crane.Row}'")
    {
        Crane = crane.Id,
        Row = crane.Row,
    };

    // A snapshot does not say in which write an action came, so actions are known by what they say.
    private static IEnumerable<HistoryEntry> Actions(
        string row, IEnumerable<OperatorAction> earlier, IReadOnlyList<OperatorAction> actions) =>
        actions.Select((action, index) =>
        {
            var repeat = earlier.Concat(actions.Take(index)).Count(other => other == action);
            var key = Invariant($"action/{row}/{action.At.UtcTicks}/{repeat}/{action.By}/{action.What}");
            return new PastEvent(key, PastEventKind.Action, action.At, action.What) { Row = row, Operator = action.By };
        });

    private PastJob Weighed(YardJob job) => PastJob.Of(job) with { Weight = Costs.WeightOf(terminal, job) };

    private PastJob Finish(YardJob job, RowState before) => Weighed(job) with
    {
        GantryMetres = MetresTo(job, before),
        Shadow = terminal.Dispatch.Shadow && job.AnnouncedAt is not null,
    };

    private void Travel(YardCrane old, YardCrane crane)
    {
        if (Math.Min(old.Slot, crane.Slot) < 1 || !(Math.Max(old.Slot, crane.Slot) <= _layout?.Slots))
            return;
        var metres = Math.Abs(_layout.MetresAt(crane.Slot) - _layout.MetresAt(old.Slot));
        _metresSinceLift[crane.Id] = _metresSinceLift.GetValueOrDefault(crane.Id) + metres;
    }

    // Late news of an older lift, such as its hand-over, has nothing to do with the way that the crane has come since.
    private double MetresTo(YardJob job, RowState before) =>
        job is { State: JobState.Done, Crane: { } crane } && before.OpenJob(job.Id) is not null
        && _metresSinceLift.Remove(crane, out var metres)
            ? Math.Round(metres, 1)
            : 0;
}
