namespace YcActors.Yard.Jobs;

/// <summary>When to expect a vehicle that has not come at its predicted time.</summary>
internal static class Overdue
{
    /// <summary>
    /// An overdue vehicle is taken to need this many times its delay so far. With poor predictions, less keeps cranes
    /// waiting for it, and more saves little and calls more drivers away.
    /// </summary>
    private const int SlideFactor = 2;

    private static readonly TimeSpan LeastSlide = TimeSpan.FromSeconds(10);

    /// <summary>
    /// The arrival to plan for. The longer a vehicle is overdue, the further off it is taken to be,
    /// so a crane soon turns to the vehicles that are there.
    /// </summary>
    public static DateTimeOffset ToPlanFor(DateTimeOffset arrival, bool arrived, DateTimeOffset now) =>
        arrived || arrival > now ? arrival : now + LeastSlide + ((now - arrival) * SlideFactor);
}
