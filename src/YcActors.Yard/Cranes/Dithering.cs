namespace YcActors.Yard.Cranes;

/// <summary>
/// A driver who lags can be at one job whenever the plan, made from an older position, has turned to the other, for ever.
/// So a crane that has changed its mind a few times on the move, with no lift between, keeps to a vehicle that is waiting.
/// </summary>
internal static class Dithering
{
    private const int MostSwitches = 3;

    public static YardCrane Choosing(this YardCrane crane, string? jobId) => jobId == crane.Next ? crane : crane with
    {
        Next = jobId,
        NextChosenAt = crane.Slot,
        Switches = crane.Switches + (crane is { Next: not null, Lifting: null } && crane.Slot != crane.NextChosenAt ? 1 : 0),
    };

    public static bool HasDithered(this YardCrane crane) => crane.Switches >= MostSwitches;
}
