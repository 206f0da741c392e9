using System.Collections.Immutable;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>How far each crane of a row could go if its working neighbours made way. A crane out of service is a wall.</summary>
internal sealed class Rail
{
    public Rail(Row layout, ImmutableArray<YardCrane> cranes, int separationSlots, DateTimeOffset now)
    {
        Layout = layout;
        Separation = Math.Max(1, separationSlots);

        var reach = new Stretch[cranes.Length];
        for (var (index, to) = (cranes.Length - 1, layout.Slots); index >= 0; index--)
        {
            reach[index] = new Stretch(1, to);
            to = (cranes[index].IsInService(now) ? to : cranes[index].Claim.From) - Separation;
        }

        for (var (index, from) = (0, 1); index < cranes.Length; index++)
        {
            // A newcomer for which there is no room waits outside, and takes none from the others.
            var working = cranes[index].IsInService(now) && (cranes[index].IsOnRail || !reach[index].IsEmpty);
            reach[index] = working ? reach[index] with { From = from } : Stretch.None;
            from = Math.Max(1, (working ? from : cranes[index].Claim.To) + Separation);
        }

        Reach = [.. reach];
    }

    public Row Layout { get; }

    /// <summary>The least difference between two cranes' slots.</summary>
    public int Separation { get; }

    /// <summary>For each crane, in rail order. Empty for one that is out of service or has no room.</summary>
    public ImmutableArray<Stretch> Reach { get; }
}
