using System.Globalization;
using YcActors.App.Cli;
using YcActors.Simulation.Reports;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Simulation.World;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.App.Simulate;

/// <summary><c>yc simulate --moves</c>: a run as a terminal system would have logged it.</summary>
internal static class MoveHistory
{
    private const string OtherMachine = "RS01", Depot = "Y-DEPOT";

    private static readonly RunClock AnyDay = new(new(2024, 1, 1, 6, 0, 0, TimeSpan.Zero), null);

    public static void Write(Terminal terminal, PolicyResult policy, TextWriter output)
    {
        var (run, clock) = (policy.Runs[0], RunClock.Of(terminal, policy) ?? AnyDay);
        var carried = run.Carried.ToDictionary(each => each.Box.JobId);
        var lines = run.Lifts.Select(lift => carried.TryGetValue(lift.Truck.JobId, out var box)
                ? OfVessel(box, lift.CraneId, PositionOf(lift.Truck, terminal))
                : OfYard(lift, PositionOf(lift.Truck, terminal)))
            .Concat(run.Carried.Where(each => each.Box.IsByOtherMachine).Select(box =>
                OfVessel(box, box.Box.Recorded?.CraneId is [_, ..] machine ? machine : OtherMachine, Depot)));

        var table = new ResultTable(
            "Unit Nbr", "Carrier Visit", "Time Completed", "Time of Fetch", "Fetch CHE Name", "Carry CHE Name",
            "Put CHE Name", "From Position", "To Position");
        foreach (var (index, line) in lines.OrderBy(line => line.Completed).Index())
        {
            table.Add(
                line.Box.Container ?? $"SIMU{index + 1:D7}", line.Box.Vessel, TextOf(line.Completed),
                TextOf(line.Fetched), line.Fetcher, line.Carrier, line.Putter, line.From, line.To);
        }

        table.WriteCsv(output);

        string? TextOf(TimeSpan? time) => time is null ? null : clock.At(time.Value).ToString(
            "yyyy-MM-dd'T'HH:mm:ss" + (clock.Named is null ? "" : "zzz"), CultureInfo.InvariantCulture);
    }

    private static Line OfVessel(CarriedBox carried, string machine, string position)
    {
        var (box, tractor, handedOver, lifted) = carried;
        var aboard = Aboard(box);
        return box.Work == Work.Load
            ? new(box, lifted, handedOver, machine, tractor, box.QuayCrane, position, aboard)
            : new(box, handedOver, lifted, box.QuayCrane, tractor, machine, aboard, position);
    }

    private static Line OfYard(Lift lift, string position)
    {
        var (box, crane) = (lift.Truck, lift.CraneId);
        var (tractor, elsewhere) = box.Work switch
        {
            Work.Housekeeping => (box.Vehicle ?? "TT", Depot),
            Work.Discharge or Work.Load => (box.Vehicle, Aboard(box)),
            _ => (null, $"T-{box.Vehicle ?? box.Name}-TIP"),
        };
        return box.IsShift ? new(box, lift.Start, lift.Finish, crane, crane, crane, position, position)
            : box.Kind == LiftKind.Drop ? new(box, null, lift.Finish, null, tractor, crane, elsewhere, position)
            : new(box, lift.Finish, lift.Finish, crane, tractor, null, position, elsewhere);
    }

    private static string Aboard(Truck box) => $"V-{box.Vessel}-010182";

    // In the form of Navis N4, whatever the terminal's own is, since that marks the places in the yard.
    private static string PositionOf(Truck box, Terminal terminal)
    {
        var (place, pattern) = (box.Place, terminal.Positions);
        var isOddEven = pattern?.Bays != BayNumbering.Consecutive;
        var bay = isOddEven ? (2 * place.Slot) - (box.Spot is { IsLong: true } ? 0 : 1) : place.Slot;
        var at = new YardPosition(place.Block, bay, box.Spot?.Stack ?? (1 + (place.Slot % 6)), box.Spot?.Tier ?? 3);
        return pattern?.Write(at) is ['Y', '-', ..] own ? own
            : $"Y-YARD-{at.Block}-{bay:000}-{at.Stack:00}.{at.Tier}";
    }

    private sealed record Line(
        Truck Box, TimeSpan? Fetched, TimeSpan Completed, string? Fetcher, string? Carrier, string? Putter, string From,
        string To);
}
