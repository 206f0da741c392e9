using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>A block, or some of its slots, that no crane may enter or cross. A missing end is open.</summary>
/// <param name="SetAt">Tells the newer of two closures with one id.</param>
internal sealed record Closure(string Id, string Block, DateTimeOffset SetAt)
{
    public int? FromSlot { get; init; }

    public int? ToSlot { get; init; }

    public DateTimeOffset? From { get; init; }

    public DateTimeOffset? To { get; init; }

    public string? Reason { get; init; }

    /// <summary>What is left of it in the row. The terminal file may have shortened its block since.</summary>
    public Stretch In(Row row) => row.FindBlock(Block) is { Slots: var slots } && !(FromSlot > slots)
        ? new(row.SlotOf(new(Block, FromSlot ?? 1)), row.SlotOf(new(Block, Math.Min(ToSlot ?? slots, slots))))
        : Stretch.None;

    public string NameIn(Terminal terminal)
    {
        var first = terminal.NameOf(new(Block, FromSlot ?? 1));
        return (FromSlot ?? 1, ToSlot) switch
        {
            (1, null) => $"block '{Block}'",
            (_, null) => $"block '{Block}' from {first}",
            var (from, to) => from == to ? first : $"{first} to {terminal.NameOf(new(Block, to.Value))}",
        };
    }
}
