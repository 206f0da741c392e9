namespace YcActors.Yard.Layout;

internal enum LiftKind
{
    /// <summary>From a stack onto a vehicle.</summary>
    Pick,

    /// <summary>From a vehicle onto a stack.</summary>
    Drop,

    /// <summary>From one stack to another, with no vehicle.</summary>
    Shift,
}

/// <summary>What decides the length of a job's lift.</summary>
internal interface ILift
{
    LiftKind? Kind { get; }

    /// <summary>The job's own time, if it was given one.</summary>
    TimeSpan? Service { get; }

    /// <summary>The crane that is to lift it, where that is known.</summary>
    string? Crane => null;
}

/// <summary>How long each kind of lift takes. A pick or a drop with no time of its own takes the usual one.</summary>
internal sealed record LiftTimes
{
    public TimeSpan? Pick { get; init; }

    public TimeSpan? Drop { get; init; }

    public TimeSpan Shift { get; init; } = TimeSpan.FromSeconds(60);

    public TimeSpan Of(LiftKind? kind, TimeSpan usual) => kind switch
    {
        LiftKind.Pick => Pick ?? usual,
        LiftKind.Drop => Drop ?? usual,
        LiftKind.Shift => Shift,
        _ => usual,
    };
}
