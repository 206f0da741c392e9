using YcActors.Actors.Runtime;
using YcActors.Actors.Upkeep;
using YcActors.Yard.Layout;
using YcActors.Yard.Timings;

namespace YcActors.Server.Api.History;

/// <param name="Crane">Null for every crane that is not listed with this kind.</param>
/// <param name="Kind">Null for jobs that give none.</param>
/// <param name="Lifts">How many it was learnt from. With none, it is the file's.</param>
internal sealed record LiftTimeView(string? Crane, LiftKind? Kind, double Seconds, double FileSeconds, int Lifts);

internal sealed record GantryTimeView(
    string Row, double SpeedKmh, double StartSeconds, double FileSpeedKmh, double FileStartSeconds, int Moves);

/// <param name="Needed">How many lifts or moves a time needs before it is used.</param>
internal sealed record TimingsView(bool Learning, int Needed, LiftTimeView[] Lifts, GantryTimeView[] Gantry);

internal static class TimingRoutes
{
    private static readonly LiftKind?[] Kinds = [null, .. Enum.GetValues<LiftKind>()];

    public static void MapTimings(this IEndpointRouteBuilder routes) => routes.MapGet("/timings", Get)
        .WithSummary("The lift and gantry times in use, and how many lifts they were learnt from.");

    private static Task<TimingsView> Get(
        HistoryReads reads, Learner learner, DispatcherSettings settings, CancellationToken gone) => reads.Read(
        _ =>
        {
            learner.Learn();
            return ViewOf(settings.Edition.Filed, settings.Terminal);
        },
        gone);

    private static TimingsView ViewOf(Terminal filed, Terminal used)
    {
        var common = Kinds.Select(kind => used.Learnt.Find(null, kind) ?? new(null, kind, filed.ServiceOf(kind), 0));
        var lifts = common.Concat(used.Learnt.Lifts.Where(lift => lift.Crane is not null)).Select(lift =>
            new LiftTimeView(
                lift.Crane, lift.Kind, lift.Takes.TotalSeconds, filed.ServiceOf(lift.Kind).TotalSeconds, lift.Lifts));
        var gantry = used.Rows.Zip(filed.Rows, (row, file) => new GantryTimeView(
            row.Id,
            Math.Round(row.GantrySpeedKmh, 2),
            row.GantryStart.TotalSeconds,
            file.GantrySpeedKmh,
            file.GantryStart.TotalSeconds,
            used.Learnt.Gantry?.Moves ?? 0));
        return new(filed.Dispatch.LearnTimes, Learning.Least, [.. lifts], [.. gantry]);
    }
}
