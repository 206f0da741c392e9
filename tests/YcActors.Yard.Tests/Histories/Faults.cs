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

    ForgottenTaps = 4,

    /// <summary>Any report may come under another crane's name.</summary>
    WrongNames = 8,

    /// <summary>The database goes back to a backup, perhaps twice, while the drivers carry on.</summary>
    Restore = 16,

    /// <summary>The yard has an inventory, and so restacks, which may take a crane to another bay.</summary>
    Stacks = 32,

    /// <summary>Stretches are closed and opened, with notice or none, and all cranes are stopped and resumed.</summary>
    Closures = 64,

    /// <summary>Most jobs are in queues, whose cranes skip boxes, change vessels, stop, and lose reports.</summary>
    Quay = 128,
}

/// <summary>Which cranes name their instructions. Where all do, the dispatcher has heard each do so before.</summary>
internal enum Numbers { All, Some, None }
