using System.Collections.Immutable;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.Traffic;

internal enum TrafficPattern
{
    /// <summary>Every slot of a row is as likely as any other.</summary>
    Uniform,

    /// <summary>Most trucks go to a few short stretches, which move every period.</summary>
    HotSpots,

    /// <summary>Once a period, a vessel sends each row a rush of trucks for one short stretch.</summary>
    VesselBursts,
}

/// <summary>Generated traffic: Poisson arrivals, shared among the rows by their numbers of cranes.</summary>
/// <param name="JobsPerCraneHour">The mean rate; with a profile, the rate in its busiest hour.</param>
internal sealed record TrafficModel(TrafficPattern Pattern, double JobsPerCraneHour)
{
    private const double HotShare = 0.7;
    private const int HotSpotSlots = 24;
    private const double VesselShare = 0.25;
    private const int VesselSlots = 12;

    private static readonly TimeSpan Period = TimeSpan.FromHours(2);
    private static readonly TimeSpan Burst = TimeSpan.FromMinutes(30);

    /// <summary>The traffic of each hour from Monday 00:00, in any unit. It repeats. Empty for a steady rate.</summary>
    public ImmutableArray<double> Profile { get; init; } = [];

    /// <summary>The trucks that arrive before <paramref name="end"/>, in that order. They are made as they are asked for.</summary>
    public IEnumerable<Truck> Trucks(Terminal terminal, Chance chance, TimeSpan end)
    {
        var cranes = terminal.Cranes.CountBy(crane => terminal.RowOfBlock(crane.Place.Block)!).ToDictionary();
        var rows = terminal.Rows.Where(cranes.ContainsKey).Select(row => (Row: row, Chance: chance.Split())).ToList();
        var number = 0;
        for (var from = TimeSpan.Zero; from < end; from += Period)
        {
            var arrivals = rows.SelectMany(entry => Flows(entry.Row, cranes[entry.Row], from, entry.Chance)
                .SelectMany(flow => Arrivals(flow, entry.Chance))
                .Select(arrival => (arrival.At, Place: entry.Row.PlaceOf(arrival.Slot))));
            foreach (var (at, place) in arrivals.Where(arrival => arrival.At < end).OrderBy(arrival => arrival.At))
                yield return new Truck($"J{++number}", place, at, terminal.Service);
        }
    }

    private Flow[] Flows(Row row, int cranes, TimeSpan from, Chance chance)
    {
        var all = new Flow(from, Period, JobsPerCraneHour * cranes * Period.TotalHours, new Stretch(1, row.Slots));
        Stretch Somewhere(int slots)
        {
            var first = chance.Between(1, Math.Max(1, row.Slots - slots + 1));
            return new Stretch(first, Math.Min(row.Slots, first + slots - 1));
        }

        // With fewer spots than cranes, a spot needs more than the crane in whose equal share it lies.
        var spots = Math.Max(1, cranes - 1);
        return Pattern switch
        {
            TrafficPattern.HotSpots =>
            [
                all with { Jobs = all.Jobs * (1 - HotShare) },
                .. Enumerable.Range(0, spots).Select(_ => all with { Jobs = all.Jobs * HotShare / spots, Slots = Somewhere(HotSpotSlots) }),
            ],
            TrafficPattern.VesselBursts =>
            [
                all with { Jobs = all.Jobs * (1 - VesselShare) },
                new Flow(from + ((Period - Burst) * chance.Share()), Burst, all.Jobs * VesselShare, Somewhere(VesselSlots)),
            ],
            _ => [all],
        };
    }

    private IEnumerable<(TimeSpan At, int Slot)> Arrivals(Flow flow, Chance chance)
    {
        var busiest = Profile.IsEmpty ? 0 : Profile.Max();
        for (var part = chance.Exponential(1 / flow.Jobs); part < 1; part += chance.Exponential(1 / flow.Jobs))
        {
            var at = (flow.From + (flow.Lasts * part)).InWholeMilliseconds();
            if (Profile.IsEmpty || chance.Share() * busiest < Profile[(int)at.TotalHours % Profile.Length])
                yield return (at, chance.Between(flow.Slots.From, flow.Slots.To));
        }
    }

    private sealed record Flow(TimeSpan From, TimeSpan Lasts, double Jobs, Stretch Slots);
}
