using YcActors.Yard.Layout;
using YcActors.Yard.Roads;

namespace YcActors.Benchmarks.Load;

/// <summary>One truck's 40 minutes, from its job's announcement to the end of its lift. It drives up to a quarter faster or slower than the dispatcher expects.</summary>
internal sealed class Visit
{
    public const int Seconds = 2400;
    public const int LiftSeconds = 120;

    private const double NoiseMetres = 5;

    private readonly int _crane;
    private readonly RoadPath _route;
    private readonly double _metresASecond;
    private readonly int _arrivesAt;
    private readonly int _jammedAtMetres;

    public Visit(LoadYard yard, int crane, string name, Random random)
    {
        (_crane, JobId, VehicleId) = (crane, $"J{name}", $"T{name}");
        Place = new Place(LoadYard.BlockOf(crane), random.Next(1, LoadYard.SlotsABlock + 1));
        _route = yard.RouteTo(Place);
        _metresASecond = 20 / 3.6 * (0.75 + (random.NextDouble() / 2));
        _arrivesAt = Seconds - LiftSeconds - random.Next(15, 240);
        _jammedAtMetres = random.Next(100, 1500);
    }

    public string JobId { get; }

    public string VehicleId { get; }

    public Place Place { get; }

    private int PassesGateAt => _arrivesAt - (int)(LoadYard.MetresFromGate(_route) / _metresASecond);

    public LoadEvent Announced(DateTimeOffset now) =>
        new("yard.job.announced", now, new { JobId, VehicleId, Place.Block, Place.Slot, Arrival = now.AddSeconds(_arrivesAt) });

    public LoadEvent GatePassed(DateTimeOffset now) => new("yard.gate.passed", now, new { VehicleId, Gate = "main" });

    public LoadEvent Lift(string stage, DateTimeOffset now) => new($"yard.lift.{stage}", now, new { JobId, CraneId = LoadYard.CraneId(_crane) });

    /// <summary>What the terminal's systems report in this second of the visit. The arrival is left to be seen from the fixes.</summary>
    public LoadEvent? EventIn(int second, DateTimeOffset now) => second switch
    {
        0 => Announced(now),
        Seconds - LiftSeconds => Lift("started", now),
        Seconds - 1 => Lift("completed", now),
        _ => second == PassesGateAt ? GatePassed(now) : null,
    };

    /// <summary>In a jam it stands a few minutes from its slot, so its prediction keeps slipping.</summary>
    public LoadFix FixIn(double second, bool jam, Random random)
    {
        var noise = new Point((2 * random.NextDouble()) - 1, (2 * random.NextDouble()) - 1) * NoiseMetres;
        return jam ? FixAt(_jammedAtMetres, noise) with { SpeedKmh = 0 } : FixAt((_arrivesAt - second) * _metresASecond, noise);
    }

    public LoadFix FixAt(double metresToGo, Point noise = default)
    {
        var point = LoadYard.ToGeo(_route.At(_route.Metres - metresToGo) + noise);
        return new LoadFix(VehicleId, Math.Round(point.Lat, 6), Math.Round(point.Lon, 6), metresToGo > 0 ? Math.Round(_metresASecond * 3.6, 1) : 0);
    }
}
