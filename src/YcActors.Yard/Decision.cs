namespace YcActors.Yard;

/// <summary>What a rule makes of a command: the next state, or a refusal that changes nothing.</summary>
internal readonly record struct Decision<T>(T? State, Refusal? Refusal)
    where T : class
{
    public static implicit operator Decision<T>(T state) => new(state, null);

    public static implicit operator Decision<T>(Refusal refusal) => new(null, refusal);

    public Decision<TNext> Then<TNext>(Func<T, Decision<TNext>> next)
        where TNext : class => Refusal ?? next(State!);
}
