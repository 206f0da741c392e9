using YcActors.Formats.Text;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Terminals;

/// <summary>What to say of a place that the terminal does not have.</summary>
internal static class PlaceFaults
{
    public static string UnknownBlock(string id, IReadOnlyCollection<string> known) =>
        $"The terminal has no block {Printable.Quoted(id)}. {Spelling.Advice(id, known)}";

    public static string OutsideBlock(int slot, Block block) =>
        $"Slot {slot} is outside block {block.Id}. Write a slot from 1 to {block.Slots}.";
}
