using YcActors.Simulation.World;

namespace YcActors.Simulation.Studies;

/// <summary>One vessel under one policy, from its first hand-over to its last. Times are means over the runs.</summary>
internal sealed record VesselCall(string Vessel, int Moves, TimeSpan Began, TimeSpan Finished, double CraneHours)
{
    /// <summary>In the order in which work on them began.</summary>
    public static List<VesselCall> Under(PolicyResult policy) =>
    [
        .. from run in policy.Runs
           from boxes in run.Carried.GroupBy(each => each.Box.Vessel ?? "")
           group boxes by boxes.Key into runs
           let began = Mean(runs, boxes => boxes.Min(each => each.HandedOver))
           orderby began
           select new VesselCall(
               runs.Key, runs.Max(boxes => boxes.Count()), began,
               Mean(runs, boxes => boxes.Max(each => each.HandedOver)),
               runs.Average(boxes => CarriedBox.FiguresOf(boxes)!.CraneHours)),
    ];

    private static TimeSpan Mean<T>(IEnumerable<T> runs, Func<T, TimeSpan> time) =>
        TimeSpan.FromSeconds(runs.Average(run => time(run).TotalSeconds));
}
