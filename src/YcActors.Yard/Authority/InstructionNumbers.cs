namespace YcActors.Yard.Authority;

/// <summary>
/// An instruction's number names its crane: it ends in the crane's mark. The crane with mark 7 gets 7, 10007, 20007 and
/// so on. So a report under the wrong name shows itself, and cannot pass for an acknowledgement.
/// </summary>
internal static class InstructionNumbers
{
    public const int Step = 10_000;

    public const int MostCranes = Step - 1;

    /// <summary>A higher number was never ours. Going on from it would pass what a page's script can count.</summary>
    public const long Highest = 1L << 52;

    public static bool Owns(this Grant grant, long? number) =>
        number is > 0 and <= Highest
        && (number <= grant.Unmarked || (number > grant.MarkedAt && number % Step == grant.Mark));

    /// <summary>The crane had gone on to a later instruction before we heard this, and never goes back.</summary>
    public static bool IsStale(this Grant grant, long? number) => grant.Owns(number) && number < grant.Confirmed;

    public static bool IsProof(this Grant grant, long? number) =>
        grant.Owns(number) && number >= grant.Floor && number <= grant.Last;

    public static long Next(this Grant grant)
    {
        var beyond = Math.Max(grant.Last, grant.MarkedAt) + Step;
        return beyond - ((beyond - grant.Mark) % Step);
    }
}
