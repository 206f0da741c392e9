using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.Traffic;

/// <summary>
/// Generated vessel work. One vessel follows another, and each quay crane discharges and loads it in turns, from a few
/// short stretches of the rows that have yard cranes.
/// </summary>
internal sealed record VesselTraffic(int QuayCranes)
{
    public const int MostCranes = 100;

    private const int CyclesOfAHatch = 20, HatchesOfAVessel = 4, SlotsOfAStretch = 6;
    private const double TwinShare = 0.05;

    /// <summary>No yard crane can keep up with a quay crane, so a hatch is spread over this many stretches.</summary>
    private const int YardCranesForOne = 3;

    private static readonly TimeSpan HatchCover = TimeSpan.FromMinutes(5), BetweenVessels = TimeSpan.FromMinutes(30);

    /// <summary>Begins the names of quay cranes and vessels.</summary>
    public string Prefix { get; init; } = "";

    /// <summary>The road trucks that keep the yard cranes busy beside this work.</summary>
    public TrafficModel UsualRoad => new(TrafficPattern.HotSpots, JobsPerCraneHour: QuayCranes > 0 ? 6 : 16);

    public static int UsualCranesFor(Terminal terminal) =>
        Math.Min(terminal.Cranes.Length / YardCranesForOne, MostCranes);

    /// <summary>Road trucks, and among them the vessels' boxes at the times for which those are planned.</summary>
    public IEnumerable<Truck> Beside(TrafficModel model, Terminal terminal, Chance chance, TimeSpan end)
    {
        using var boxes = Boxes(terminal, QuayCranes > 0 ? chance.Split() : chance).GetEnumerator();
        var hasBox = QuayCranes > 0 && boxes.MoveNext();
        foreach (var truck in model.Trucks(terminal, chance, end))
        {
            for (; hasBox && boxes.Current.Arrival <= truck.Arrival; hasBox = boxes.MoveNext())
                yield return boxes.Current;
            yield return truck;
        }
    }

    private IEnumerable<Truck> Boxes(Terminal terminal, Chance chance)
    {
        var (quay, homes) = (terminal.Quay, terminal.Cranes.Select(crane => terminal.HomeRowOf(crane.Id)!).ToList());
        var (stretches, at, number) = (new (Row Row, int From)[QuayCranes, YardCranesForOne], 3 * quay.Drive, 0);
        foreach (var turn in Enumerable.InfiniteSequence(0, 1))
        {
            var (vessel, cycle) = Math.DivRem(turn, CyclesOfAHatch * HatchesOfAVessel);
            var stop = cycle > 0 && cycle % CyclesOfAHatch == 0 ? HatchCover : TimeSpan.Zero;
            at += turn == 0 ? TimeSpan.Zero : cycle == 0 ? BetweenVessels : quay.Cycle + stop;
            for (var crane = 0; crane < QuayCranes; crane++)
            {
                var (hatch, part) = (cycle / CyclesOfAHatch, cycle % YardCranesForOne);
                var home = homes[((part * QuayCranes) + crane + hatch) % homes.Count];
                if (cycle % CyclesOfAHatch < YardCranesForOne)
                    stretches[crane, part] = (home, chance.Between(1, Math.Max(1, home.Slots - SlotsOfAStretch + 1)));

                var ((row, from), isLoad) = (stretches[crane, part], (hatch + crane) % 2 == 1);
                var place = row.PlaceOf(Math.Min(row.Slots, from + chance.Between(0, SlotsOfAStretch - 1)));
                var kind = isLoad ? LiftKind.Pick : LiftKind.Drop;
                for (var boxes = chance.Share() < TwinShare ? 2 : 1; boxes > 0; boxes--)
                {
                    yield return new Truck($"V{++number}", place, at, terminal.ServiceOf(kind))
                    {
                        Kind = kind,
                        Work = isLoad ? Work.Load : Work.Discharge,
                        Vessel = $"{Prefix}SHIP{vessel + 1}",
                        QuayCrane = $"{Prefix}QC{crane + 1}",
                        Sequence = cycle + 1,
                        StopBefore = stop,
                    };
                }
            }
        }
    }
}
