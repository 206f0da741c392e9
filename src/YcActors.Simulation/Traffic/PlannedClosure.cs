namespace YcActors.Simulation.Traffic;

/// <summary>A closure that is known from the start of the run. With no block, all cranes stop without notice.</summary>
/// <param name="Bays">The first and the last, in the terminal's own numbers.</param>
internal sealed record PlannedClosure(string? Block, (int From, int To)? Bays, TimeSpan From, TimeSpan Until)
{
    public string Words => Block is null ? "All cranes stop"
        : Bays is var (first, last) ? $"{Block} is closed from {first} to {last}"
        : $"{Block} is closed";
}
