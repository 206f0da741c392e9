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
        for (var (index, from) = (0, 1); index < cranes.Length; index++)
        {
            reach[index] = new Stretch(from, 0);
            from = Math.Max(1, (cranes[index].IsInService(now) ? from : cranes[index].Claim.To) + Separation);
        }

        for (var (index, to) = (cranes.Length - 1, layout.Slots); index >= 0; index--)
        {
            var working = cranes[index].IsInService(now);
            reach[index] = working ? reach[index] with { To = to } : Stretch.None;
            to = (working ? to : cranes[index].Claim.From) - Separation;
        }

        Reach = [.. reach];
    }

    public Row Layout { get; }

    /// <summary>The least difference between two cranes' slots.</summary>
    public int Separation { get; }

    /// <summary>For each crane, in rail order. Empty for one that is out of service or has no room.</summary>
    public ImmutableArray<Stretch> Reach { get; }
}
