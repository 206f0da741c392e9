using YcActors.Yard.Layout;

namespace YcActors.Yard.Roads;

/// <summary>The earth laid flat round one point, which is exact enough for the few kilometres of a terminal.</summary>
internal readonly struct Projection
{
    // WGS 84.
    private const double EquatorRadiusMetres = 6_378_137;
    private const double EccentricitySquared = 0.006_694_379_990_14;

    private readonly GeoPoint _origin;
    private readonly double _metresPerLat;
    private readonly double _metresPerLon;

    public Projection(GeoPoint origin)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(origin.Lat));
        var flattening = 1 - (EccentricitySquared * sin * sin);
        var metresPerDegree = double.DegreesToRadians(EquatorRadiusMetres) / Math.Sqrt(flattening);
        _origin = origin;
        _metresPerLat = metresPerDegree * (1 - EccentricitySquared) / flattening;
        _metresPerLon = metresPerDegree * cos;
    }

    public static double MetresBetween(GeoPoint a, GeoPoint b) => new Projection(a).ToMetres(b).Length;

    public Point ToMetres(GeoPoint point) =>
        new(Wrapped(point.Lon - _origin.Lon) * _metresPerLon, (point.Lat - _origin.Lat) * _metresPerLat);

    public GeoPoint ToGeo(Point point) =>
        new(_origin.Lat + (point.North / _metresPerLat), Wrapped(_origin.Lon + (point.East / _metresPerLon)));

    private static double Wrapped(double degrees) => degrees > 180 ? degrees - 360 : degrees < -180 ? degrees + 360 : degrees;
}
