using System.Text.Json.Nodes;
using YcActors.Actors.Messages;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Server.Api.Containers;

/// <summary>A container. Its stack and tier are null while nobody knows where in the bay it is.</summary>
/// <param name="Leaves">A time, or a rank.</param>
internal sealed record ContainerView(
    string Id, string Block, int Slot, int? Stack, int? Tier, int Size, JsonNode? Leaves, string? Position)
{
    public string? IsoType { get; private init; }

    public bool Reefer { get; private init; }

    /// <summary>The class of its dangerous goods.</summary>
    public string? Imdg { get; private init; }

    public bool OutOfGauge { get; private init; }

    /// <summary>Those three in words. Null for an ordinary box.</summary>
    public string? Care { get; private init; }

    public static ContainerView Of(Box box, Terminal terminal) => new(
        box.Id,
        box.Spot.Place.Block,
        box.Spot.Place.Slot,
        box.Spot.Stack,
        box.Spot.Tier,
        box.Spot.Size,
        box.Leaves?.Time is { } time ? JsonValue.Create(time.UtcDateTime) : JsonValue.Create(box.Leaves?.Rank),
        box.Spot.PositionIn(terminal))
    {
        IsoType = box.Cargo?.IsoType,
        Reefer = box.Cargo?.IsReefer == true,
        Imdg = box.Cargo is { IsDangerous: true } cargo ? cargo.Imdg : null,
        OutOfGauge = box.Cargo?.OutOfGauge == true,
        Care = box.Cargo?.Care,
    };
}

/// <summary>How full a block is. Its size is the terminal file's, or else as much as its boxes take up.</summary>
/// <param name="Containers">How many cover each slot, from the first.</param>
internal sealed record BlockView(string Id, int Stacks, int Tiers, int[] Containers)
{
    public static BlockView Of(BlockFill fill, Terminal terminal)
    {
        var (size, slots) =
            (terminal.BaySizeOf(fill.Block), terminal.RowOfBlock(fill.Block)!.FindBlock(fill.Block)!.Slots);
        return new(
            fill.Block,
            size.Stacks ?? fill.Used.Stacks ?? 1,
            size.Tiers ?? fill.Used.Tiers ?? 1,
            [.. Enumerable.Range(0, slots).Select(slot => fill.Boxes.ElementAtOrDefault(slot))]);
    }
}

/// <summary>A block, a slot, a stack and a tier, or else a position.</summary>
internal sealed record PlaceRequest(
    string? Block = null,
    int? Slot = null,
    int? Stack = null,
    int? Tier = null,
    string? Position = null,
    int? Size = null,
    string? IsoType = null,
    bool? Reefer = null,
    string? Imdg = null,
    bool? OutOfGauge = null);

internal sealed record StockView(string Block, int Containers, IReadOnlyList<string> Warnings);
