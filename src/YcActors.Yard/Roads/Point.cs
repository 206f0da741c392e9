namespace YcActors.Yard.Roads;

/// <summary>Metres east and north of a projection's origin. Also the step from one point to another.</summary>
internal readonly record struct Point(double East, double North)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>One metre in a compass direction.</summary>
    public static Point Towards(double bearingDegrees)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(bearingDegrees));
        return new Point(sin, cos);
    }

    public static Point operator +(Point a, Point b) => new(a.East + b.East, a.North + b.North);

    public static Point operator -(Point a, Point b) => new(a.East - b.East, a.North - b.North);

    public static Point operator *(Point a, double factor) => new(a.East * factor, a.North * factor);

    public double Dot(Point other) => (East * other.East) + (North * other.North);

    public double Cross(Point other) => (East * other.North) - (North * other.East);

    public double MetresTo(Point other) => (other - this).Length;
}
