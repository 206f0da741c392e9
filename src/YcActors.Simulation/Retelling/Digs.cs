using YcActors.Simulation.Traffic;

namespace YcActors.Simulation.Retelling;

/// <summary>The real order in a stack must not tie a queue to the clock, or make it wait for itself.</summary>
internal static class Digs
{
    /// <summary>A box that lies on a load may be dug away this much sooner than it really was.</summary>
    private static readonly TimeSpan Sooner = TimeSpan.FromMinutes(20);

    /// <summary>A load waits only for rehandles and its queue's earlier boxes, and holds up only later ones.</summary>
    public static IEnumerable<Truck> Loosened(Dictionary<string, Truck> trucks)
    {
        var digs = new HashSet<string>();
        foreach (var box in trucks.Values.Where(truck => truck.QuayCrane is not null))
        {
            var above = Above(box);
            while (above is { IsShift: true } && digs.Add(above.JobId))
                above = Above(above);
        }

        return trucks.Values.Select(truck => truck with
        {
            Arrival = digs.Contains(truck.JobId) ? truck.Arrival - Sooner : truck.Arrival,
            DigsForQueue = digs.Contains(truck.JobId),
            After = Above(truck) is { } above && Keeps(truck, above) ? above.JobId : null,
        });

        Truck? Above(Truck truck) => trucks.GetValueOrDefault(truck.After ?? "");

        bool Keeps(Truck truck, Truck above) => truck.QuayCrane is not null || digs.Contains(truck.JobId)
            ? above.IsShift || (above.QuayCrane == truck.QuayCrane && above.Sequence < truck.Sequence)
            : above.QuayCrane is null;
    }
}
