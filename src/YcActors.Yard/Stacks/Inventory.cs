using System.Collections.Immutable;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Stacks;

/// <summary>The difference between two inventories. A part that is null did not change.</summary>
/// <param name="Blocks">Those that now have an inventory.</param>
internal sealed record InventoryChange(
    ImmutableArray<string>? Blocks = null,
    ImmutableArray<Box>? Boxes = null,
    ImmutableArray<BoxDoubt>? Doubts = null,
    DateTimeOffset? ForgottenUpTo = null);

/// <summary>
/// A row's containers, by id and by bay. A change costs as much as its bays, however many others there are.
/// </summary>
internal sealed record Inventory
{
    public static readonly Inventory None = new();

    public ImmutableArray<BoxDoubt> Doubts { get; init; } = [];

    public GoneBoxes Gone { get; init; } = GoneBoxes.None;

    public IEnumerable<Box> All => Blocks.SelectMany(In);

    public int Count => ById.Count;

    /// <summary>The blocks for which the terminal has given an inventory, even an empty one.</summary>
    public IEnumerable<string> Blocks => Bays.Keys;

    public bool IsKept => !Bays.IsEmpty;

    private ImmutableDictionary<string, Box> ById { get; init; } = [];

    // By block and slot. A long box is listed at its lower slot. No array is changed once it is here.
    private ImmutableDictionary<string, Box[]?[]> Bays { get; init; } = [];

    public bool Covers(string block) => Bays.ContainsKey(block);

    public Box? Find(string? id) => id is null ? null : ById.GetValueOrDefault(id);

    public Box? LastKnown(string? id) => Find(id) ?? Gone.Find(id);

    /// <summary>Whether news of a box from that time is, or may be, older than what has happened to it.</summary>
    public bool Outranks(string? id, DateTimeOffset at) => LastKnown(id)?.Outranks(at) ?? at < Gone.ForgottenUpTo;

    /// <summary>The boxes whose lower slot this is.</summary>
    public Box[] At(Place place) => BayOf(Bays.GetValueOrDefault(place.Block), place.Slot);

    public IEnumerable<Box> In(string block) => (Bays.GetValueOrDefault(block) ?? []).SelectMany(bay => bay ?? []);

    public Inventory Covering(string block) => Covers(block) ? this : this with { Bays = Bays.Add(block, []) };

    public Inventory Without(string emptyBlock) => this with { Bays = Bays.Remove(emptyBlock) };

    /// <summary>Files the boxes as their facts say, with no regard to the bay rules.</summary>
    public Inventory With(params IEnumerable<Box> boxes)
    {
        var (byId, edited, gone) = (ById.ToBuilder(), new Dictionary<string, Box[]?[]>(), new List<Box>());
        foreach (var box in boxes)
        {
            if (byId.TryGetValue(box.Id, out var old))
                Edit(old.Spot.Place, bay => Array.FindAll(bay, other => other.Id != box.Id));
            if (box.HasLeft)
            {
                byId.Remove(box.Id);
                gone.Add(box);
                continue;
            }

            byId[box.Id] = box;
            Edit(box.Spot.Place, bay => [.. bay, box]);
        }

        return this with
        {
            ById = byId.ToImmutable(),
            Bays = Bays.SetItems(edited),
            Gone = gone.Count == 0 ? Gone : Gone.With(gone),
        };

        void Edit(Place place, Func<Box[], Box[]> change)
        {
            var bays = edited.GetValueOrDefault(place.Block) ?? [.. Bays.GetValueOrDefault(place.Block) ?? []];
            if (bays.Length <= place.Slot)
                Array.Resize(ref bays, 2 * place.Slot);
            (edited[place.Block] = bays)[place.Slot] = change(bays[place.Slot] ?? []);
        }
    }

    /// <summary>The bays whose boxes are not as they were.</summary>
    public IEnumerable<Place> BaysChangedSince(Inventory earlier)
    {
        foreach (var (block, bays) in Bays == earlier.Bays ? [] : Bays)
        {
            var old = earlier.Bays.GetValueOrDefault(block);
            for (var slot = 1; bays != old && slot < bays.Length; slot++)
            {
                if (BayOf(bays, slot) != BayOf(old, slot))
                    yield return new Place(block, slot);
            }
        }
    }

    /// <summary>Null if nothing has changed.</summary>
    public InventoryChange? Since(Inventory earlier)
    {
        if (this == earlier)
            return null;

        var (changed, gone) = (BaysChangedSince(earlier).ToList(), Gone.Since(earlier.Gone).ToList());
        var forgotten = changed.SelectMany(earlier.At).Where(box => Find(box.Id) is null)
            .ExceptBy(gone.Select(box => box.Id), box => box.Id).Select(box => box with { HasLeft = true });
        var present = changed.SelectMany(At).Where(box => !ReferenceEquals(box, earlier.Find(box.Id)));
        ImmutableArray<Box> boxes = [.. forgotten, .. gone, .. present];
        var hasSameBlocks = Bays.Count == earlier.Bays.Count && Blocks.All(earlier.Covers);
        var change = new InventoryChange(
            hasSameBlocks ? null : [.. Blocks.Order(StringComparer.Ordinal)],
            boxes.IsEmpty ? null : boxes,
            Doubts.SequenceEqual(earlier.Doubts) ? null : Doubts,
            Gone.ForgottenUpTo == earlier.Gone.ForgottenUpTo ? null : Gone.ForgottenUpTo);
        return change == new InventoryChange() ? null : change;
    }

    public Inventory After(InventoryChange? change)
    {
        if (change is null)
            return this;

        var blocks = change.Blocks ?? Blocks;
        var covered = blocks.Aggregate(With(change.Boxes ?? []), (next, block) => next.Covering(block));
        var bays = covered.Bays.RemoveRange(Blocks.Except(blocks));
        var gone = change.ForgottenUpTo is { } upTo ? covered.Gone.Forgetting(upTo) : covered.Gone;
        return covered with { Bays = bays, Doubts = change.Doubts ?? Doubts, Gone = gone };
    }

    private static Box[] BayOf(Box[]?[]? bays, int slot) => (slot > 0 && slot < bays?.Length ? bays[slot] : null) ?? [];
}
