using System.Collections.Immutable;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Stacks;

/// <summary>A report of one container.</summary>
internal abstract record BoxCommand(string ContainerId, DateTimeOffset At) : TimedCommand(At)
{
    /// <summary>The newest copy in any row. The command's trip looks it up.</summary>
    public Box? Known { get; init; }

    /// <summary>Some row has forgotten which boxes had left it by this time.</summary>
    public DateTimeOffset ForgottenUpTo { get; init; }
}

/// <summary>A size, a departure or a cargo that it does not give stays as it was.</summary>
internal sealed record PlaceBox(string ContainerId, DateTimeOffset At, Spot Spot) : BoxCommand(ContainerId, At)
{
    public int? Size { get; init; }

    public Leaving? Leaves { get; init; }

    public Cargo? Cargo { get; init; }

    /// <summary>A machine has brought it from another row. That is no reason to begin a block's inventory.</summary>
    public bool IsCarried { get; init; }
}

internal sealed record RemoveBox(string ContainerId, DateTimeOffset At) : BoxCommand(ContainerId, At);

/// <summary>Replaces a block's inventory. The boxes have been checked against <see cref="BayRules"/>.</summary>
/// <param name="MadeAt">When the list was exported, if it says. What has happened since then stands.</param>
internal sealed record StockBlock(string Block, ImmutableArray<Box> Boxes, DateTimeOffset? MadeAt = null) : Command;

/// <summary>Copies from another row. A row gives up its older ones, and answers with its newer ones.</summary>
internal sealed record CompareBoxes(ImmutableArray<Box> Boxes) : Command;
