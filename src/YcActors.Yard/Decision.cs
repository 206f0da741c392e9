namespace YcActors.Yard;

/// <summary>
/// What a rule makes of a command: the next state, or a refusal. A refused lift has both, because it still says
/// where a crane may be.
/// </summary>
internal readonly record struct Decision<T>(T? State, Refusal? Refusal)
    where T : class
{
    /// <summary>Why an accepted command did not have the effect that its sender will expect.</summary>
    public string? Warning { get; init; }

    public static implicit operator Decision<T>(T state) => new(state, null);

    public static implicit operator Decision<T>(Refusal refusal) => new(null, refusal);

    public Decision<TNext> Then<TNext>(Func<T, Decision<TNext>> next)
        where TNext : class
    {
        if (State is null)
            return Refusal!;
        var decided = next(State);
        return new(decided.State, Refusal ?? decided.Refusal) { Warning = decided.Warning ?? Warning };
    }
}

internal static class Decisions
{
    public static Decision<T> WithWarning<T>(this T state, string? warning)
        where T : class => new(state, null) { Warning = warning };
}
