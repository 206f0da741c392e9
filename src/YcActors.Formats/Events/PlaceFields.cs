using System.Text.Json;
using YcActors.Formats.Text;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Events;

/// <summary>Reads a place: a block and a slot, or a position in the terminal's own writing.</summary>
internal static class PlaceFields
{
    public static bool HasPlace(this EventFields data) =>
        (data.Find("block") ?? data.Find("slot") ?? data.Find("position")) is not null;

    public static Place Place(this EventFields data) => data.Bay().Place;

    /// <summary>The place with its stack and tier, which are passed over if they mean nothing here.</summary>
    public static Spot Spot(this EventFields data) => data.WithCell(data.Bay());

    /// <summary>Where a box is taken: a position, a stack, or an object with the fields of a place.</summary>
    /// <param name="from">Stands in for a block and a slot that are not given.</param>
    public static Spot? Destination(this EventFields data, Place from) => data.Lenient(
        "to",
        "a position, a stack, or an object with a stack",
        to => to.ValueKind == JsonValueKind.Object ? Within(new EventFields(to, data.Terminal), from)
            : StackOf(to) is { } stack ? new Spot(from, stack)
            : data.PositionOf(to));

    public static int? Size(this EventFields data) => data.Lenient(
        "size",
        "20, 40 or 45",
        size => WholeOf(size, Limits.Slot) is { } feet and (20 or 40 or 45) ? feet : (int?)null);

    public static Leaving? Leaves(this EventFields data) => data.Lenient(
        "leaves",
        "an RFC 3339 time or a rank",
        leaves => WholeOf(leaves, Limits.Rank) is { } rank
            ? new Leaving(Rank: rank)
            : new Leaving(EventFields.CheckedTime("leaves", leaves.GetString())));

    private static Spot? Within(EventFields to, Place from)
    {
        var bay = to.Find("position") is not null ? to.Bay() : new Spot(new(
            to.OptionalId("block") ?? from.Block, (int?)to.OptionalNumber("slot", Limits.Slot) ?? from.Slot));
        return to.WithCell(bay) is var spot && spot != new Spot(from) ? spot : null;
    }

    // Block and slot decide. A position that says the same adds its stack and tier.
    private static Spot Bay(this EventFields data)
    {
        var (block, slot, position) = (data.Find("block"), data.Find("slot"), data.Find("position"));
        if (position is { } written && (block is null || slot is null))
        {
            if (data.PositionOf(written) is { } spot)
                return spot;
            if (block is null && slot is null)
            {
                throw new FieldException("position", data.Terminal?.Positions is { } pattern
                    ? $"must be written as the terminal file does: {pattern.Text}"
                    : "cannot be read, as the terminal file has no \"positions\"; send block and slot");
            }
        }

        var place = new Place(data.Id("block"), (int)data.Number("slot", Limits.Slot));
        return data.Lenient(
            "position",
            "the place that block and slot give",
            value => data.PositionOf(value) is { } spot && spot.Place == place ? spot : null) ?? new(place);
    }

    private static Spot WithCell(this EventFields data, Spot bay) => bay with
    {
        Stack = data.Lenient("stack", "a stack's letter or number", StackOf) ?? bay.Stack,
        Tier = data.Lenient("tier", "a tier's number", tier => WholeOf(tier, Limits.Tier)) ?? bay.Tier,
    };

    private static Spot? PositionOf(this EventFields data, JsonElement written)
    {
        if (data.Terminal is not { Positions: { } pattern } terminal
            || EventFields.TextOf(written) is not { } text || pattern.Parse(text.Trim()) is not { } position)
        {
            return null;
        }

        var inCapitals = position with { Block = position.Block.ToUpperInvariant() };
        var isMeant = terminal.RowOfBlock(position.Block) is null && terminal.RowOfBlock(inCapitals.Block) is not null;
        return Yard.Layout.Spot.Of(pattern, isMeant ? inCapitals : position);
    }

    private static int? StackOf(JsonElement stack) =>
        EventFields.TextOf(stack) is [var letter] && char.IsAsciiLetter(letter)
            ? char.ToUpperInvariant(letter) - 'A' + 1
            : WholeOf(stack, Limits.Stack);

    private static int? WholeOf(JsonElement value, Bounds bounds) =>
        (value.ValueKind == JsonValueKind.Number
            ? value.TryGetInt32(out var number)
            : int.TryParse(EventFields.TextOf(value), out number)) && bounds.Contains(number) ? number : null;
}
