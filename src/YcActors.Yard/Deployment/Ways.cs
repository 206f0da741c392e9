using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Deployment;

/// <summary>A crane's way to its next job.</summary>
/// <param name="Arrives">When it can be there. Infinite if there is no way.</param>
/// <param name="Passage">The crossing that it takes, if it changes rows by one.</param>
internal readonly record struct Way(double Arrives, double Metres, Passage? Passage = null);

/// <summary>How cranes get about. A working neighbour makes way, but a closure or a standing crane is a wall.</summary>
internal sealed class Ways
{
    private readonly Terminal _terminal;
    private readonly Dictionary<Row, Wall[]> _walls = [];
    private readonly Dictionary<(Row From, Row To), Passage[]> _passages = [];

    public Ways(Terminal terminal, IEnumerable<RowState> rows, CrewCrane[] crew, DateTimeOffset now)
    {
        _terminal = terminal;
        var apart = Math.Max(1, terminal.SeparationSlots) - 1;
        var standing = crew.Where(each => each.Crane.IsOnRail && (each.Crane.Stopped || each.Crane.IsOnBreak(now)))
            .ToLookup(each => each.Crane.Row, each => new Wall(
                new(each.Crane.Claim.From - apart, each.Crane.Claim.To + apart),
                each.FirstRoom(each.FreeAt, takes: 1),
                each.Id));
        foreach (var row in rows.Where(row => !row.Closures.IsEmpty || standing.Contains(row.Id)))
        {
            var layout = terminal.FindRow(row.Id)!;
            _walls[layout] =
            [
                .. standing[row.Id],
                .. from closure in row.Closures
                   where !(closure.ShutsAt(terminal, layout) > now) && !closure.In(layout).IsEmpty
                   let lasts = (closure.To - now)?.TotalSeconds ?? double.PositiveInfinity
                   select new Wall(
                       closure.In(layout), lasts < TimeSpan.SecondsPerDay ? lasts : double.PositiveInfinity),
            ];
        }
    }

    public Way Between(CrewCrane crane, TourJob from, TourJob to, double leaves)
    {
        if (from.Row == to.Row)
            return Along(crane, to.Row, from.Slot, to.Slot, leaves);
        if (_terminal.Crossings.IsEmpty)
            return Along(crane, to.Row, 1, to.Slot, Across(leaves, _terminal.RowTransfer), enters: true);

        if (!_passages.TryGetValue((from.Row, to.Row), out var passages))
            _passages[(from.Row, to.Row)] = passages = [.. Passage.Between(_terminal, from.Row, to.Row)];
        var best = new Way(double.PositiveInfinity, 0);
        foreach (var passage in passages)
        {
            var (exit, entry) = (from.Row.SlotOf(passage.Exit), to.Row.SlotOf(passage.Entry));
            var there = Along(crane, from.Row, from.Slot, exit, leaves);
            var on = Along(crane, to.Row, entry, to.Slot, Across(there.Arrives, passage.Takes), enters: true);
            if (on.Arrives < best.Arrives && (from.Row != crane.Row || crane.Reach.Contains(exit)))
                best = new(on.Arrives, there.Metres + on.Metres, passage);
        }

        return best;

        double Across(double start, TimeSpan takes) => crane.FirstRoom(start, takes.TotalSeconds) + takes.TotalSeconds;
    }

    private Way Along(CrewCrane crane, Row row, int from, int to, double leaves, bool enters = false)
    {
        if (_walls.Count > 0 && _walls.TryGetValue(row, out var walls))
        {
            foreach (var (slots, until, owner) in walls)
            {
                var drivesOut = !enters && slots.Contains(from) && !slots.Contains(to);
                if (owner != crane.Id && !drivesOut && slots.IsNear(Stretch.At(from).Including(to), slots: 1))
                    leaves = Math.Max(leaves, until);
            }
        }

        var metres = Math.Abs(row.MetresAt(to) - row.MetresAt(from));
        var takes = from == to ? 0 : row.GantryStart.TotalSeconds + (metres * 3.6 / row.GantrySpeedKmh);
        return new(leaves + takes, metres);
    }

    private readonly record struct Wall(Stretch Slots, double Until, string? Crane = null);
}
