namespace YcActors.Yard.Tests.Histories;

/// <summary>What goes wrong in a history, besides breakdowns and messages that are late, lost or repeated.</summary>
[Flags]
internal enum Faults
{
    None = 0,

    /// <summary>Drivers also drive off unbidden. Nothing can keep those apart, so they stop short by eye.</summary>
    Whims = 1,

    /// <summary>Each sender's clock may be out by up to 50 minutes, either way.</summary>
    Clocks = 2,

    NoNumbers = 4,

    ForgottenTaps = 8,

    /// <summary>Once for each crane, another's report comes under its name.</summary>
    WrongNames = 16,

    /// <summary>The database goes back to a backup.</summary>
    Restore = 32,
}
