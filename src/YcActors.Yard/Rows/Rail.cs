using System.Collections.Immutable;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>How far each crane of a row could go if its working neighbours made way. A crane out of service is a wall.</summary>
internal sealed class Rail
{
    public Rail(Terminal terminal, RowState row, DateTimeOffset now)
    {
        var (layout, cranes) = (terminal.FindRow(row.Id)!, row.Cranes);
        Strays = row is { DepartedCranes: [], Unaccounted: [] } ? [] :
        [
            .. from crane in row.DepartedCranes
               let claim = crane.Grant.In(layout)
               where claim is not null
               select (crane.Id, claim.Value),
            .. row.Unaccounted.Take(1).Select(id => (id, new Stretch(1, layout.Slots))),
        ];
        Layout = layout;
        Separation = Math.Max(1, terminal.SeparationSlots);

        var reach = new Stretch[cranes.Length];
        for (var (index, to) = (cranes.Length - 1, layout.Slots); index >= 0; index--)
        {
            to = Math.Min(to, BetweenStrays(cranes[index]).To);
            reach[index] = new Stretch(1, to);
            to = (cranes[index].IsInService(now) ? to : cranes[index].Claim.From) - Separation;
        }

        for (var (index, from) = (0, 1); index < cranes.Length; index++)
        {
            from = Math.Max(from, BetweenStrays(cranes[index]).From);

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

    /// <summary>Cranes of other rows that may be in this one, and where. They are walls too.</summary>
    public ImmutableArray<(string Id, Stretch Claim)> Strays { get; }

    /// <summary>All that other cranes than this one hold of the row.</summary>
    public Stretch[] Others(RowState row, YardCrane crane)
    {
        var (others, count) = (new Stretch[row.Cranes.Length - 1 + Strays.Length], 0);
        foreach (var other in row.Cranes)
        {
            if (other.Id != crane.Id)
                others[count++] = other.Claim;
        }

        foreach (var stray in Strays)
            others[count++] = stray.Claim;
        return others;
    }

    /// <summary>The rail as far as the nearest stray on each side of a crane lets it go.</summary>
    private Stretch BetweenStrays(YardCrane crane) => Strays.Aggregate(
        new Stretch(1, Layout.Slots),
        (free, stray) => stray.Claim.To < crane.Slot
            ? free with { From = Math.Max(free.From, stray.Claim.To + Separation) }
            : free with { To = Math.Min(free.To, stray.Claim.From - Separation) });
}
