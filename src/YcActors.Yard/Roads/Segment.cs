using YcActors.Yard.Layout;

namespace YcActors.Yard.Roads;

/// <summary>A straight piece of road. A link across a gap belongs to no drawn road.</summary>
internal readonly record struct Segment(Point From, Point To, bool OneWay, Road? Road = null)
{
    public double Metres { get; } = From.MetresTo(To);

    public int Level => Road?.Level ?? 0;

    public Segment Between(Point from, Point to) => new(from, to, OneWay, Road);

    public Point At(double metres) => From + ((To - From) * (metres / Metres));

    /// <summary>How far along the segment its nearest approach to a point lies.</summary>
    public double MetresAlong(Point point) => Math.Clamp((point - From).Dot(To - From) / Metres, 0, Metres);

    public double MetresFrom(Point point) => At(MetresAlong(point)).MetresTo(point);

    public Point? Crossing(Segment other)
    {
        var (mine, theirs, between) = (To - From, other.To - other.From, other.From - From);
        var turn = mine.Cross(theirs);
        if (Math.Abs(turn) < 1e-9)
            return null;
        var (myShare, theirShare) = (between.Cross(theirs) / turn, between.Cross(mine) / turn);
        return myShare is >= 0 and <= 1 && theirShare is >= 0 and <= 1 ? From + (mine * myShare) : null;
    }
}
