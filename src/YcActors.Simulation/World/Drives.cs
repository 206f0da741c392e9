using YcActors.Simulation.Traffic;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Roads;
using YcActors.Yard.Vehicles;

namespace YcActors.Simulation.World;

/// <summary>
/// Trucks that drive from a gate to their slots, and send what a real terminal would: a rough booking, a gate pass and noisy fixes.
/// None of it says when a truck will arrive, or that it has.
/// </summary>
internal sealed class Drives(Terminal terminal, DateTimeOffset start, Chance chance)
{
    public static readonly TimeSpan BookedAhead = TimeSpan.FromMinutes(20);

    private const double BookingError = 0.15;
    private const double SpeedSpread = 0.15;
    private const double FixErrorMetres = 1.5;
    private const double SpeedErrorKmh = 0.7;

    private static readonly TimeSpan FixInterval = TimeSpan.FromSeconds(5);

    /// <summary>A tracker that has stood for this long reports only this often.</summary>
    private static readonly TimeSpan ParkedInterval = TimeSpan.FromSeconds(30);

    private readonly RoadMap _map = new(terminal);
    private readonly Gate[] _gates = [.. terminal.GatesOnMap];

    /// <summary>The fixes never end. Where the terminal file has no gate, or does not say where the truck's row lies, it sends predictions instead.</summary>
    public IEnumerable<Signal> Of(Truck truck, string vehicleId)
    {
        var own = chance.Split();
        var gate = _gates is [] ? null : _gates[own.Between(0, _gates.Length - 1)];
        if (gate is not null && !truck.IsShift && _map.Slot(truck.Place) is { } slot)
            return Drive(truck, vehicleId, gate, _map.RouteTo(_map.Gate(gate.Id)!.Point, slot), own);

        var notice = truck.DigsForQueue ? TimeSpan.FromDays(1) : BookedAhead;
        var predicted = new Disturbances { Lookahead = notice, EtaError = BookingError }.Befall(terminal, [truck], own);
        return Signals.Predicted(predicted.Trucks[0], start).Select(signal => signal.Report is AnnounceJob job
            ? signal with { Report = job with { VehicleId = truck.Vehicle } }
            : signal);
    }

    private IEnumerable<Signal> Drive(Truck truck, string vehicleId, Gate gate, RoadPath route, Chance own)
    {
        var speedKmh = terminal.VehicleSpeedKmh * own.Factor(SpeedSpread);
        var atGate = truck.Arrival - TimeSpan.FromSeconds(route.Metres * 3.6 / speedKmh).InWholeMilliseconds();
        var bookedAt = new[] { truck.Arrival - BookedAhead, atGate }.Min();
        var booked = truck.Arrival + ((truck.Arrival < BookedAhead ? truck.Arrival : BookedAhead) * BookingError * own.Normal());
        var announcement = Signals.Announcement(truck, new Prediction(bookedAt, booked.InWholeMilliseconds()), start);
        var container = truck.Container ?? $"SIMU{own.Between(1_000_000, 9_999_999)}";

        yield return new Signal(bookedAt, announcement with { VehicleId = vehicleId, ContainerId = container });
        yield return new Signal(atGate, new PassGate(vehicleId, start + atGate, gate.Id));

        // A truck that was on its way before the run began is heard from at its start.
        for (var at = new[] { atGate + FixInterval, TimeSpan.Zero }.Max(); ; at += at < truck.Arrival + ParkedInterval ? FixInterval : ParkedInterval)
        {
            var point = route.At((at - atGate).TotalSeconds * speedKmh / 3.6) + (new Point(own.Normal(), own.Normal()) * FixErrorMetres);
            var speed = Math.Abs((at < truck.Arrival ? speedKmh : 0) + (own.Normal() * SpeedErrorKmh));
            yield return new Signal(at, new LocateVehicle(vehicleId, new Fix(start + at, _map.Projection.ToGeo(point), Math.Round(speed, 1))));
        }
    }
}
