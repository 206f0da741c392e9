using System.Collections.Immutable;

namespace YcActors.Yard.Layout;

/// <summary>A lane across the rows, by which cranes change from one to another.</summary>
/// <param name="Places">Where it meets each row, in order along the lane.</param>
/// <param name="PerRow">The time from one of those places to the next.</param>
internal sealed record Crossing(ImmutableArray<Place> Places, TimeSpan PerRow);

/// <summary>One way from a row to another, by a crossing.</summary>
/// <param name="Takes">From leaving the rail at the exit to standing ready beside the entry.</param>
internal sealed record Passage(string ToRow, Place Exit, Place Entry, TimeSpan Takes)
{
    public static IEnumerable<Passage> Between(Terminal terminal, Row home, Row to) =>
        from crossing in terminal.Crossings
        from exit in crossing.Places.Index().Where(place => home.Contains(place.Item))
        from entry in crossing.Places.Index().Where(place => to.Contains(place.Item))
        let across = crossing.PerRow * Math.Abs(entry.Index - exit.Index)
        select new Passage(to.Id, exit.Item, entry.Item, terminal.RowTransfer + across);

    /// <summary>With the gantry to the exit, from a slot of the row that is left.</summary>
    public TimeSpan TakesFrom(Row row, int slot) => row.Gantry.Between(slot, row.SlotOf(Exit)) + Takes;

    /// <summary>With the gantry from the entry too, to a slot of the new row.</summary>
    public TimeSpan TakesBetween(Row home, int from, Row row, int to) =>
        TakesFrom(home, from) + row.Gantry.Between(row.SlotOf(Entry), to);
}
