namespace YcActors.Yard.Jobs;

/// <summary>Where a past job's arrival comes from. Most move histories do not say when vehicles came.</summary>
internal enum ArrivalBasis
{
    /// <summary>From the time at which the quay crane fetched the box, plus a drive.</summary>
    Quay,

    /// <summary>From nothing but the real lift itself.</summary>
    Lift,

    /// <summary>The job had no vehicle.</summary>
    None,

    /// <summary>The log says so. It is no estimate.</summary>
    Logged,
}
