using YcActors.Yard.Layout;
using YcActors.Yard.Roads;

namespace YcActors.Yard.Tests.Roads;

/// <summary>
/// A terminal drawn in metres. Row A runs east from (0, 0) with a slot every 10 m, row B from (0, 100), and the
/// gate is at (-100, -300). Vehicles drive at 18 km/h, which is 5 m/s.
/// </summary>
internal static class Maps
{
    private static readonly Projection Flat = new(new GeoPoint(53.5, 9.93));

    public static GeoPoint Geo(double east, double north) => Flat.ToGeo(new Point(east, north));

    public static Road TwoWay(params (double East, double North)[] points) => new([.. points.Select(p => Geo(p.East, p.North))], OneWay: false);

    public static Road OneWay(params (double East, double North)[] points) => TwoWay(points) with { OneWay = true };

    public static Terminal With(params Road[] roads) => new([RowAt("A", north: 0), RowAt("B", north: 100)], [])
    {
        Gates = [new Gate("main", Geo(-100, -300))],
        Roads = [.. roads],
        VehicleSpeedKmh = 18,
    };

    private static Row RowAt(string id, double north) => new(id, [new Block(id + "1", 40)], slotLengthMetres: 10) { Start = Geo(0, north) };
}
