using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Tests.Histories;

namespace YcActors.Yard.Tests.Exploring;

/// <summary>
/// Everything that can happen next in a small yard, where the planner may ask for anything, and no clock runs.
/// A report may be lost, or be heard at any later time, any number of times, under any crane's name.
/// </summary>
/// <param name="Slots">In row A, where the cranes start. Row B, if there are row changes, has two.</param>
internal sealed record SmallYard(int Cranes, int Slots, int Separation)
{
    private const int MostOrders = 2, CrossingOfA = 2;

    /// <summary>The cranes from this one on lag and suffer faults. Those before obey and answer at once.</summary>
    public int FirstLaggard { get; init; }

    /// <summary>How many reports may be on their way at a time, besides one that is heard at once.</summary>
    public int InFlight { get; init; } = 1;

    public bool Restacks { get; init; }

    public bool Stops { get; init; }

    public bool RowChanges { get; init; }

    /// <summary>Whether the first crane starts at the far end of row B instead.</summary>
    public bool HasCraneInB { get; init; }

    public Upset[] Upsets { get; init; } = [];

    public Core Core { get; init; } = new();

    private Row A { get; } = new("A", [new Block("A1", Slots)]);

    private Row LongerA { get; } = new("A", [new Block("A0", 1), new Block("A1", Slots)]);

    private Row B { get; } = new("B", [new Block("B1", 2)]);

    private Moment Start => new([.. Enumerable.Range(0, Cranes).Select(AtFirst)], [], Upset.None);

    /// <summary>Visits every state breadth-first, and gives their number.</summary>
    /// <exception cref="Violation">At the first state that is unsafe.</exception>
    public int Explore()
    {
        HashSet<string> seen = [Start.Key()];
        var queue = new Queue<Moment>([Start]);
        while (queue.TryDequeue(out var moment))
        {
            foreach (var next in Enumerable.Range(0, Cranes).SelectMany(crane => Next(moment, crane))
                .Concat(Upheavals(moment)))
            {
                if (!ReferenceEquals(next, moment) && seen.Add(next.Key()))
                    queue.Enqueue(Checked(next));
            }
        }

        return seen.Count;
    }

    private Machine AtFirst(int index)
    {
        var (row, slot) = HasCraneInB && index == 0 ? ("B", B.Slots) : ("A", 1 + (index * Separation));
        return new(row, slot, [], new(row, Stretch.At(slot)) { Mark = index + 1 });
    }

    // Only the real cranes and what they were told count here, and no grant.
    private Moment Checked(Moment moment)
    {
        foreach (var row in (string[])["A", "B"])
        {
            var reaches = moment.Cranes.Select(crane => Reach(crane, row)).OfType<Stretch>()
                .OrderBy(reach => reach.From).ToList();
            if (reaches.Zip(reaches.Skip(1)).Any(pair => pair.Second.From - pair.First.To < Separation))
                throw new Violation(
                    "separation", $"in row {row}, cranes may be in {string.Join(" and ", reaches)}\n{moment}");
        }

        return moment;
    }

    private static Stretch? Reach(Machine crane, string row)
    {
        Stretch? reach = crane.LeftFor is null && crane.Row == row ? Stretch.At(crane.Slot) : null;
        foreach (var order in crane.Orders.Where(order => order.Row == row))
        {
            if (order.Targets is { } targets && (reach ?? EntryTo(crane, row)) is { } from)
                reach = from.Including(targets);
        }

        return reach;
    }

    // A crane that is called back comes on where it left. A newcomer enters A by its crossing, and B at the start.
    private static Stretch? EntryTo(Machine crane, string row) =>
        crane.LeftFor == row || (crane.Row != row && crane.Orders.Any(order => order.ToRow == row))
            ? Stretch.At(row == "A" ? CrossingOfA : 1)
            : crane.Row == row ? Stretch.At(crane.Slot) : null;

    private IEnumerable<Moment> Next(Moment moment, int index)
    {
        var (crane, lags) = (moment.Cranes[index], index >= FirstLaggard);
        foreach (var told in Instructions(moment, index))
            yield return lags ? told : Obeyed(Checked(told), index);
        foreach (var driven in lags ? Driving(crane) : [])
            yield return moment.With(index, driven);

        var made = ReportOf(crane, index);
        foreach (var report in moment.InFlight.Where(report => report.Crane == index).Append(made))
        {
            for (var name = 0; name < Cranes; name++)
            {
                yield return Hear(moment, name, report);
                if (report.IsWorking && moment.Cranes[name] is { Grant.Latch: not null } named)
                    yield return moment.With(name, named with { Grant = Core.Resume(named.Grant, report.Number) });
            }

            yield return Hear(moment, index, report with { Number = null });
        }

        if (!lags)
            yield break;
        if (moment.InFlight.Length < InFlight && !moment.InFlight.Contains(made))
            yield return moment with { InFlight = moment.InFlight.Add(made) };
        foreach (var report in moment.InFlight.Where(report => report.Crane == index))
            yield return moment with { InFlight = moment.InFlight.Remove(report) };
        if (Stops && crane.IsBroken)
            yield return moment.With(index, crane with { IsBroken = false });
        else if (Stops)
            yield return moment.With(index, crane with { IsBroken = true, Grant = Core.Stop(crane.Grant) });
    }

    private IEnumerable<Moment> Instructions(Moment moment, int index)
    {
        var (crane, grant, lags) = (moment.Cranes[index], moment.Cranes[index].Grant, index >= FirstLaggard);
        if (crane.Orders.Length == MostOrders)
            yield break;
        Moment Told(Grant next, Stretch? targets = null) => moment.With(index, crane with
        {
            Grant = next,
            Orders = crane.Orders.Add(new(next.Last, next.Row, targets, next.ToRow)),
        });

        yield return Told(Interlock.Hold(grant));
        if (RowChanges && lags && grant.Latch is null && grant.Slots.From >= 1)
            yield return Told(Core.Dismiss(grant, grant.Row == "A" ? "B" : "A"));

        var (row, others) = (Layout(moment, grant.Row), Others(moment, index));
        var before = row.SlotOf(new($"{row.Id}1", 1)) - 1;
        if (grant is { Row: "A", Slots.From: < 1 })
        {
            if (Core.Admit(grant, before + CrossingOfA, others, Separation) is { } admitted)
                yield return moment.With(index, crane with { Grant = admitted });
            yield break;
        }

        for (var from = 1; from <= row.Slots - before && grant.Courses.Length < MostOrders; from++)
        {
            for (var to = from; to <= Math.Min(row.Slots - before, Restacks && lags ? from + 1 : from); to++)
            {
                var targets = new Stretch(before + from, before + to);
                if (Core.Send(grant, targets, others, Separation) is not { } sent)
                    continue;
                Violation.Unless(!crane.IsBroken, "stop kept", "a crane that is known to be broken is sent on");
                yield return Told(sent, new(from, to));
            }
        }
    }

    private static IEnumerable<Machine> Driving(Machine crane)
    {
        if (crane.Orders.Length > 1)
            yield return crane with { Orders = crane.Orders[1..] };
        if (crane.Orders is not [var order, ..])
            yield break;

        if (order.ToRow is not null)
        {
            yield return crane with { LeftFor = order.ToRow };
        }
        else if (order.Targets is { } targets && crane.LeftFor is null && order.Row == crane.Row)
        {
            foreach (var end in (int[])[targets.From, targets.To])
                yield return crane with { Slot = crane.Slot + Math.Sign(end - crane.Slot) };
        }
        else if (order.Targets is not null && crane.LeftFor is not null && EntryTo(crane, order.Row) is { } entry)
        {
            yield return crane with { Row = order.Row, Slot = entry.From, LeftFor = null };
        }
    }

    // It names a transfer once it has left the rail, and names nothing else until it is on a rail again.
    private Report ReportOf(Machine crane, int index) => new(
        index,
        crane.Row,
        crane.Slot,
        crane.Orders is [var order, ..] && order.ToRow == crane.LeftFor ? order.Number : null,
        IsWorking: Stops && !crane.IsBroken);

    private Moment Obeyed(Moment moment, int index)
    {
        var (crane, order) = (moment.Cranes[index], moment.Cranes[index].Orders[^1]);
        var slot = order.Row == crane.Row ? order.Targets?.From : null;
        var there = crane with { Orders = [order], Slot = slot ?? crane.Slot };
        return Hear(moment.With(index, there), index, ReportOf(there, index));
    }

    private Moment Hear(Moment moment, int name, Report report)
    {
        var (crane, row) = (moment.Cranes[name], Layout(moment, report.Row));
        var grant = Core.Hear(crane.Grant, row, row.SlotOf(new($"{row.Id}1", report.Slot)), report.Number);
        return ReferenceEquals(grant, crane.Grant) ? moment : moment.With(name, crane with { Grant = grant });
    }

    private IEnumerable<Moment> Upheavals(Moment moment)
    {
        var (last, crane) = (Cranes - 1, moment.Cranes[^1]);
        foreach (var upset in moment.Upset == Upset.None ? Upsets : [])
        {
            var after = moment with { Upset = upset };
            if (upset != Upset.Whim)
            {
                var fitted = moment.Cranes.Select((each, index) => Fitted(after, each, index));
                yield return after with { Cranes = [.. fitted] };
                continue;
            }

            // It leaves its grant unbidden, for a place that happens to be clear, and says so at once.
            foreach (var slot in (int[])[crane.Slot - 1, crane.Slot + 1])
            {
                var strayed = crane with { Slot = slot };
                if (crane is { LeftFor: null, Row: "A", Grant.Row: "A" } && slot >= 1 && slot <= Slots
                    && !crane.Grant.Slots.Contains(slot)
                    && !Array.Exists(Others(moment, last), other => other.IsNear(Stretch.At(slot), Separation)))
                {
                    yield return Hear(after.With(last, strayed), last, ReportOf(strayed, last));
                }
            }
        }
    }

    // The backup is from the start. The edits put a block in front, or the last crane into row B, where it is not.
    private Machine Fitted(Moment after, Machine crane, int index)
    {
        var isRestore = after.Upset == Upset.Restore;
        var home = after.Upset == Upset.Rehoming && index == Cranes - 1 ? B : Layout(after, AtFirst(index).Row);
        var edited = new Terminal([Layout(after, "A"), B], [new("C", new($"{home.Id}1", 1))]);
        var grant = isRestore ? AtFirst(index).Grant : crane.Grant;
        var stored =
            new YardCrane("C", AtFirst(index).Row, grant.Slots.To, grant) { SlotAsOf = DateTimeOffset.UnixEpoch };
        return crane with
        {
            Grant = Core.Fit(edited, stored, grant.Row == "A" ? A : B, isRestore ? DateTimeOffset.UnixEpoch : null),
            IsBroken = crane.IsBroken && !isRestore,
        };
    }

    private Row Layout(Moment moment, string row) => row == "B" ? B : moment.Upset == Upset.NewBlock ? LongerA : A;

    private Stretch[] Others(Moment moment, int index)
    {
        var row = Layout(moment, moment.Cranes[index].Grant.Row);
        var allWait = moment.Upset == Upset.Restore && Core.AllWait;
        return
        [
            .. moment.Cranes.Where((_, other) => other != index)
                .Select(other => other.Grant.IsLost && allWait ? new Stretch(1, row.Slots) : other.Grant.In(row))
                .OfType<Stretch>(),
        ];
    }
}
