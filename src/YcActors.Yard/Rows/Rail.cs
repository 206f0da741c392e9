using System.Collections.Immutable;
using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>How far each crane of a row could go if its working neighbours made way. A crane out of service is a wall.</summary>
internal sealed class Rail
{
    private readonly Stretch[] _closed;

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

        (Shut, _closed) = row.Closures.IsEmpty
            ? ([], [])
            : (Closures.Shut(terminal, row, now), Closures.InForce(row, layout, now).ToArray());

        // A crane that is inside a closure leaves it by an end that has room, so it takes two passes.
        Reach = Spread(cranes, now, (crane, _) => WithinWalls(crane, reach: null));
        if (cranes.Any(crane => Shut.Any(shut => shut.Contains(crane.Claim))))
            Reach = Spread(cranes, now, (crane, index) => WithinWalls(crane, Reach[index]));
    }

    public Row Layout { get; }

    /// <summary>The least difference between two cranes' slots.</summary>
    public int Separation { get; }

    /// <summary>For each crane, in rail order. Empty for one that is out of service or has no room.</summary>
    public ImmutableArray<Stretch> Reach { get; }

    /// <summary>Cranes of other rows that may be in this one, and where. They are walls too.</summary>
    public ImmutableArray<(string Id, Stretch Claim)> Strays { get; }

    /// <summary>What is closed, or is about to be. These are walls that need no separation.</summary>
    public ImmutableArray<Stretch> Shut { get; }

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

    public bool IsShut(int slot) => Shut.Any(shut => shut.Contains(slot));

    /// <summary>Whether a closure forbids a crane with this grant to be sent to these slots.</summary>
    public bool Forbids(Grant grant, Stretch targets) =>
        _closed.Length > 0 && !Interlock.KeepsOut(grant, targets, _closed);

    private ImmutableArray<Stretch> Spread(
        ImmutableArray<YardCrane> cranes, DateTimeOffset now, Func<YardCrane, int, Stretch?> withinWalls)
    {
        var (reach, free) = (new Stretch[cranes.Length], cranes.Select(withinWalls).ToArray());
        bool MayMove(int index) => free[index] is not null && cranes[index].IsInService(now);
        for (var (index, to) = (cranes.Length - 1, Layout.Slots); index >= 0; index--)
        {
            to = Math.Min(to, free[index]?.To ?? to);
            reach[index] = new Stretch(1, to);
            to = (MayMove(index) ? to : cranes[index].Claim.From) - Separation;
        }

        for (var (index, from) = (0, 1); index < cranes.Length; index++)
        {
            from = Math.Max(from, free[index]?.From ?? from);

            // A newcomer for which there is no room waits outside, and takes none from the others.
            var working = MayMove(index) && (cranes[index].IsOnRail || !reach[index].IsEmpty);
            reach[index] = working ? reach[index] with { From = from } : Stretch.None;
            from = Math.Max(1, (working ? from : cranes[index].Claim.To) + Separation);
        }

        return [.. reach];
    }

    /// <summary>As far as the strays and closures on each side let a crane go. Null if it must stand still.</summary>
    private Stretch? WithinWalls(YardCrane crane, Stretch? reach)
    {
        var (from, to) = (1, Layout.Slots);
        foreach (var (_, claim) in Strays)
        {
            (from, to) = claim.To < crane.Slot
                ? (Math.Max(from, claim.To + Separation), to)
                : (from, Math.Min(to, claim.From - Separation));
        }

        foreach (var shut in Shut.Where(shut => reach is not null || !shut.Contains(crane.Claim)))
        {
            var side = Closures.SideOf(crane, shut, reach ?? Stretch.None, hasBegun: _closed.Any(shut.Contains));
            if (side.IsEmpty)
                return null;
            (from, to) = (Math.Max(from, side.From), Math.Min(to, side.To));
        }

        return new(from, to);
    }
}
