using YcActors.Simulation.Retelling;
using YcActors.Simulation.World;
using YcActors.Yard.Jobs;

namespace YcActors.Simulation.Studies;

/// <summary>One figure of a real shift's log, beside the same figure of the model.</summary>
/// <param name="Most">How far above the log the model may be, as a share. <paramref name="Least"/> is below.</param>
internal sealed record ModelCheck(string Name, double Logged, double Simulated, double? Least, double Most)
{
    private const double OfAll = 0.03, OfACrane = 0.08, OfATime = 0.15, OfAFreeOrder = 0.08;

    // A log's times may be whole minutes.
    private const double StampSeconds = 60;

    /// <summary>Otherwise it is moves an hour.</summary>
    public bool IsSeconds { get; init; }

    public double Difference => (Simulated - Logged) / Math.Max(1, Logged);

    public bool Passed => Difference <= Most && !(Difference < Least);

    /// <param name="real">The real crews, replayed.</param>
    /// <param name="nearest">The real cranes in a free order.</param>
    public static IEnumerable<ModelCheck> All(LoggedShift shift, PolicyResult real, PolicyResult nearest)
    {
        var log = shift.Carried;
        ModelCheck? Rate(string name, PolicyResult model, Func<CarriedBox, bool> counts, double? least, double most) =>
            CarriedBox.FiguresOf(log.Where(counts))?.MovesPerHour is { } logged
                ? new(name, logged, model.Runs.Average(run =>
                    CarriedBox.FiguresOf(run.Carried.Where(counts))?.MovesPerHour ?? 0), least, most)
                : null;

        ModelCheck?[] rates =
        [
            Rate("Moves an hour", real, _ => true, -OfAll, OfAll),
            .. log.Select(each => each.Box.QuayCrane).Distinct().Select(crane =>
                Rate($"Moves an hour of {crane}", real, each => each.Box.QuayCrane == crane, -OfACrane, OfACrane)),

            // Road trucks hold the real order to the clock, so it can match the log though the model's times are far
            // too short. A free order would then run ahead. That it falls behind proves nothing against the model.
            Rate("Moves an hour, had the real cranes taken the nearest first", nearest, _ => true, null, OfAFreeOrder),
        ];
        var times =
            from way in new[] { (Work.Discharge, Name: "From quay to yard"), (Work.Load, Name: "From yard to quay") }
            let logged = TimesOf(log, way.Item1)
            let model = TimesOf(real.Runs.SelectMany(run => run.Carried), way.Item1)
            where logged.Count > 0
            from rank in new[] { (Percent: 50, Name: "median"), (Percent: 90, Name: "90th percentile") }
            let time = logged.Percentile(rank.Percent)
            let allowed = Math.Max(OfATime, StampSeconds / Math.Max(1, time))
            select new ModelCheck($"{way.Name}, {rank.Name}", time, model.Percentile(rank.Percent), -allowed, allowed)
            {
                IsSeconds = true,
            };
        return rates.OfType<ModelCheck>().Concat(times);
    }

    private static Waits TimesOf(IEnumerable<CarriedBox> boxes, Work work) =>
        new(boxes.Where(each => each.Box.Work == work).Select(each => (each.Lifted - each.HandedOver).Duration()));
}
