using System.Net.ServerSentEvents;
using YcActors.Actors.Boards;
using YcActors.Actors.Vehicles;
using YcActors.Server.Api.Controls;
using YcActors.Server.Api.Cranes;
using YcActors.Server.Api.Jobs;
using YcActors.Server.Api.Vehicles;
using YcActors.Server.Api.Zones;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Server.Outputs;

internal sealed record StateView(DateTimeOffset Time, CraneView[] Cranes, JobView[] Jobs, ZoneView[] Zones, PlannerView? Planner);

internal sealed record RowZonesView(string Row, ZoneView[] Zones);

/// <summary>The board's news as the stream names and shows it.</summary>
internal static class StreamEvents
{
    public static SseItem<object> State(Terminal terminal, YardPicture picture, StreamedJobs told, DateTimeOffset now)
    {
        var rows = terminal.Rows.Select(row => picture.Rows.GetValueOrDefault(row.Id)).OfType<RowState>().ToList();
        var cranes = rows.SelectMany(row => row.Cranes).Select(crane => CraneView.Of(terminal, crane, picture.Cranes.GetValueOrDefault(crane.Id)));
        var jobs = YardJobs.OpenIn(rows).Select(job => told.Tell(job, now));
        var zones = rows.SelectMany(row => Zones(terminal, row));
        return new(new StateView(now, [.. cranes], [.. jobs], [.. zones], PlannerView.Of(picture.Planner)), "state");
    }

    public static IEnumerable<SseItem<object>> Of(
        Terminal terminal, BoardNews news, StreamedJobs jobs, DateTimeOffset now) => news switch
        {
            PlanPublished published => [new(PlanView.Of(published.Crane), "plan")],
            RowUpdated update => Of(terminal, update, jobs, now),
            VehiclesMoved moved => [new(FleetView.Of(moved), "vehicles")],
            PlannerUpdated update => [new(PlannerView.Of(update.Planner)!, "planner")],
            _ => [],
        };

    private static IEnumerable<SseItem<object>> Of(
        Terminal terminal, RowUpdated update, StreamedJobs jobs, DateTimeOffset now)
    {
        jobs.Hear(update.After);

        // A job that has left for another row is shown when that row has it.
        foreach (var job in (update.Change.Jobs ?? []).Where(job => job.Row == update.After.Id && (job.IsOpen || update.Before is not null)))
            yield return new(jobs.Tell(job, now), "job");

        foreach (var crane in update.Change.Cranes ?? [])
        {
            var (view, before) = (CraneView.Of(terminal, crane, null), update.Before?.FindCrane(crane.Id));
            if (before is null || view != CraneView.Of(terminal, before, null))
                yield return new(view, "crane");
            if (view.Instruction is { } told && crane.Instruction != before?.Instruction)
                yield return new(told, "instruction");
        }

        foreach (var action in update.Before is null ? [] : update.Change.NewActions ?? [])
            yield return new(ActionView.Of(update.After.Id, action), "action");

        if (update.Before is null || !update.Before.Cranes.Select(ZoneOf).SequenceEqual(update.After.Cranes.Select(ZoneOf)))
            yield return new(new RowZonesView(update.After.Id, [.. Zones(terminal, update.After)]), "zones");
    }

    private static (string, Stretch) ZoneOf(YardCrane crane) => (crane.Id, crane.Zone);

    private static IEnumerable<ZoneView> Zones(Terminal terminal, RowState row) =>
        row.Cranes.Select(crane => ZoneView.Of(terminal.FindRow(row.Id)!, crane)).OfType<ZoneView>();
}
