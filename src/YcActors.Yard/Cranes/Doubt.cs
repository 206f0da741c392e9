namespace YcActors.Yard.Cranes;

/// <summary>Why a crane's grant has had to be widened, from the mildest cause to the gravest.</summary>
internal enum DoubtCause
{
    /// <summary>A report was too old, or dated too oddly, to say where the crane is now.</summary>
    Mistimed,

    /// <summary>A lift was reported that the crane may or may not be standing at.</summary>
    UnclearLift,

    /// <summary>It was reported where no instruction had sent it.</summary>
    Unbidden,

    /// <summary>It was reported in a row where it was not expected.</summary>
    OtherRow,

    /// <summary>It was reported away from its lift in progress.</summary>
    AwayFromLift,

    /// <summary>A report named an instruction that this crane was never given.</summary>
    WrongName,

    /// <summary>A report put it where another crane is, or beyond that crane.</summary>
    Crossing,

    /// <summary>An edit of the terminal file has voided its place, so the crane may be anywhere.</summary>
    Refitted,

    /// <summary>The row's own checks have failed, so the crane may be anywhere.</summary>
    BrokenRule,

    /// <summary>The database has gone back in time, so the crane may be anywhere.</summary>
    Restored,
}

/// <summary>What people are told of a widened grant, until the crane's place is known again.</summary>
internal sealed record Doubt(DoubtCause Cause, DateTimeOffset Since);
