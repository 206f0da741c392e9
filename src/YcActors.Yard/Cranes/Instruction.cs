using YcActors.Yard.Layout;

namespace YcActors.Yard.Cranes;

internal enum InstructionKind
{
    /// <summary>Gantry to the slot, and lift the job when its vehicle is there.</summary>
    Serve,

    /// <summary>Gantry to the slot and wait there.</summary>
    Move,

    /// <summary>Stop where you are.</summary>
    Hold,

    /// <summary>Leave the rail, and drive to another row.</summary>
    Transfer,
}

/// <summary>Which box a driver is to lift, and from or to where.</summary>
/// <param name="For">For a rehandle, the job whose box it digs out.</param>
internal sealed record LiftOrder(LiftKind? Kind, string? ContainerId, Spot At, Spot? To = null, string? For = null)
{
    public Cargo? Cargo { get; init; }

    /// <summary>The one that the tractor works for.</summary>
    public string? QuayCrane { get; init; }
}

/// <summary>What a driver is told. A higher number replaces every lower one.</summary>
internal sealed record Instruction(InstructionKind Kind)
{
    public long Number { get; init; }

    public DateTimeOffset IssuedAt { get; init; }

    /// <summary>The rail slot to gantry to.</summary>
    public int? Slot { get; init; }

    public string? JobId { get; init; }

    /// <summary>Null where nothing is known of the job but its slot.</summary>
    public LiftOrder? Lift { get; init; }

    /// <summary>The other rail slot to which a shift takes the crane.</summary>
    public int? FarSlot { get; init; }

    public string? ToRow { get; init; }

    public string? Reason { get; init; }

    public Stretch? Targets => Slot is { } slot ? Stretch.At(slot).Including(FarSlot ?? slot) : null;
}
