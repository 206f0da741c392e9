using System.Collections.Immutable;
using System.Globalization;
using YcActors.Scheduling;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Zones;

/// <param name="Slot">Where it will be once it is free.</param>
/// <param name="FreeIn">How long its lift and its pinned job will take.</param>
/// <param name="Reach">Empty for a crane that is out of service.</param>
internal sealed record BriefCrane(string Id, int Slot, TimeSpan FreeIn, Stretch Zone, Stretch Reach);

/// <summary>All that the zone planner needs of a row. Times count from when it was made, and it is small enough for one message.</summary>
/// <param name="Jobs">Those of the coming window, numbered in order of arrival.</param>
internal sealed record ZoneBrief(string Row, ImmutableArray<BriefCrane> Cranes, ImmutableArray<Job> Jobs)
{
    private static readonly TimeSpan Soon = TimeSpan.FromMinutes(10);

    public bool HasVesselWork { get; init; }

    public static ZoneBrief Of(Terminal terminal, RowState row, DateTimeOffset now)
    {
        // A crane that may have strayed into the row is soon found, so zones are planned as if it had been.
        var rail = new Rail(terminal, row with { DepartedCranes = [], Unaccounted = [] }, now);

        // A pick's rehandles go to whichever crane gets the pick, so they count as part of its lift.
        var digging = row.Jobs.Where(job => job is { For: not null, IsPending: true }).ToLookup(job => job.For);
        TimeSpan WorkOf(YardJob job) =>
            digging[job.Id].Aggregate(terminal.ServiceOf(job), (work, shift) => work + terminal.ServiceOf(shift));
        var free = row.Jobs.Where(job => job.For is null && row.FindCrane(job.Crane)?.Pin != job.Id);

        // The search keeps an order only within a zone, so it would cut between two jobs to be rid of theirs.
        var jobs = Costs.Coming(terminal, row, free, terminal.Dispatch.ZoneWindow, now).Select((each, index) =>
            each.Search with
            {
                Id = index.ToString(CultureInfo.InvariantCulture),
                Service = WorkOf(each.Job),
                After = null,
            });
        return new(
            row.Id,
            [.. row.Cranes.Zip(rail.Reach, (crane, reach) => Brief(crane, reach, terminal, row, now))],
            [.. jobs])
        {
            HasVesselWork = row.Jobs.Any(job => job.Quay is not null),
        };
    }

    /// <summary>
    /// Drift is cured for the next few jobs alone. Later ones get their own redrawing when they come near,
    /// and one split that must suit a whole window suits the present badly.
    /// </summary>
    public ZoneBrief For(ZoneCause cause) => cause == ZoneCause.Drift
        ? this with { Jobs = [.. Jobs.TakeWhile((job, index) => index < ZoneWatch.NextFewJobs * Cranes.Length || job.Arrival <= Soon)] }
        : this;

    // No zone can take a lift or a pinned job from its crane, so they count as time for which the crane is busy.
    private static BriefCrane Brief(YardCrane crane, Stretch reach, Terminal terminal, RowState row, DateTimeOffset now)
    {
        var (layout, lifting) = (terminal.FindRow(row.Id)!, row.Jobs.Find(crane.Lifting));
        var busyUntil = lifting is null ? null : lifting.StartedAt + terminal.ServiceOf(lifting);
        var (slot, free) = (Math.Max(1, crane.Slot), Times.Later(busyUntil ?? now, now));
        if (RightOfWay.Servable(row, crane, crane.Pin) is { } pinned)
        {
            var job = Costs.ToSearchJob(Costs.TermsOf(terminal, layout, row, pinned), now);
            var start = Times.Later(free + layout.Gantry.Between(slot, job.Slot), now + job.Arrival);
            (slot, free) = (job.Slot, start + job.Service);
        }

        return new(crane.Id, slot, free - now, crane.Zone, reach);
    }
}
