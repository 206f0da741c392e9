using System.Collections.Immutable;

namespace YcActors.Yard.Stacks;

/// <summary>
/// The boxes that have left a row, so that a late report cannot bring one back. When there are too many, the oldest
/// give way to a single time, and all news from before it counts as old.
/// </summary>
internal sealed class GoneBoxes
{
    // Two versions share all parts but a few, so their difference is quick to find.
    private const int Parts = 256;

    public static readonly GoneBoxes None = new(
        [.. Enumerable.Repeat(ImmutableDictionary<string, Box>.Empty, Parts)], count: 0, forgottenUpTo: default);

    private readonly ImmutableDictionary<string, Box>[] _parts;

    private GoneBoxes(ImmutableDictionary<string, Box>[] parts, int count, DateTimeOffset forgottenUpTo) =>
        (_parts, Count, ForgottenUpTo) = (parts, count, forgottenUpTo);

    public int Count { get; }

    /// <summary>A box that left by this time may no longer be here.</summary>
    public DateTimeOffset ForgottenUpTo { get; }

    public IEnumerable<Box> All => _parts.SelectMany(part => part.Values);

    public Box? Find(string? id) => id is null ? null : _parts[PartOf(id)].GetValueOrDefault(id);

    public GoneBoxes With(IEnumerable<Box> boxes)
    {
        var (parts, count) = (_parts.ToArray(), Count);
        foreach (var box in boxes)
        {
            ref var part = ref parts[PartOf(box.Id)];
            count += part.ContainsKey(box.Id) ? 0 : 1;
            part = part.SetItem(box.Id, box);
        }

        return new(parts, count, ForgottenUpTo);
    }

    /// <summary>Forgets the older half if there are more than this many.</summary>
    public GoneBoxes AtMost(int most) =>
        Count <= most ? this : Forgetting(All.Select(box => box.AsOf).OrderDescending().ElementAt(most / 2));

    public GoneBoxes Forgetting(DateTimeOffset upTo) =>
        new GoneBoxes(None._parts, count: 0, Times.Later(ForgottenUpTo, upTo)).With(All.Where(box => box.AsOf > upTo));

    /// <summary>Those that have left since, oldest first.</summary>
    public IEnumerable<Box> Since(GoneBoxes earlier) => this == earlier ? [] : _parts.Zip(earlier._parts)
        .Where(parts => parts.First != parts.Second)
        .SelectMany(parts => parts.First.Values.Where(box => box != parts.Second.GetValueOrDefault(box.Id)))
        .OrderBy(box => box.AsOf).ThenBy(box => box.Id, StringComparer.Ordinal);

    private static int PartOf(string id) => id.GetHashCode(StringComparison.Ordinal) & (Parts - 1);
}
