using YcActors.Formats.Text;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Terminals;

/// <summary>Reads places as a terminal's people write them: whole, as in Y-PORT-3A07C.1, or just 3A07.</summary>
internal sealed class WrittenPlaces(PositionPattern? pattern, IReadOnlyDictionary<string, Block> blocks)
{
    private readonly PositionPattern? _bayAlone = pattern is null ? null : PositionPattern.Of(pattern.BayText).State;

    public Block? FindBlock(string id) => blocks.GetValueOrDefault(id)
        ?? (blocks.Values.Where(block => block.Id.Equals(id, StringComparison.OrdinalIgnoreCase)).ToList()
            is [var only] ? only : null);

    /// <summary>The position, with its block as the terminal spells it. Or else what is wrong with it.</summary>
    public (YardPosition? Position, string? Fault) Read(string text)
    {
        var read = pattern?.Parse(text);
        if ((Known(read) ?? Known(_bayAlone?.Parse(text))) is { } position)
            return BayFault(position.Bay, blocks[position.Block]) is { } fault ? (null, fault) : (position, null);
        return (null, read is { } whole ? UnknownBlock(whole.Block) : $"{Printable.Quoted(text)} is not allowed. " + (
            pattern is null
                ? "Write the slot's number, or describe such positions in the terminal file's \"positions\"."
                : $"Write it as the terminal file does: {pattern.Text}"));
    }

    public string UnknownBlock(string id) => PlaceFaults.UnknownBlock(id, [.. blocks.Keys]);

    public string? BayFault(int bay, Block block) => bay < 1 || pattern!.SlotOf(bay) > block.Slots
        ? $"Bay {bay} is outside block {block.Id}, whose bays run from 1 to {pattern!.BayOf(block.Slots)}."
        : null;

    private YardPosition? Known(YardPosition? read) =>
        read is { } position && FindBlock(position.Block) is { } block ? position with { Block = block.Id } : null;
}
