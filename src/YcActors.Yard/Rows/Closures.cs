using System.Collections.Immutable;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>Which of a row's slots are closed when, and on which side of them each crane belongs.</summary>
internal static class Closures
{
    public const int MostInRow = 200;

    private static readonly TimeSpan DriverMargin = TimeSpan.FromSeconds(30);

    public static Decision<RowState> Set(Terminal terminal, RowState row, Closure closure, DateTimeOffset now)
    {
        var others = row.Closures.RemoveAll(other => other.Id == closure.Id);
        Refusal? Outside(string field, int? slot) =>
            terminal.Locate(new(closure.Block, slot ?? 1)).Refusal is { } fault ? fault with { Field = field } : null;
        return (Outside("fromSlot", closure.FromSlot) ?? Outside("toSlot", closure.ToSlot)) switch
        {
            { } refusal => refusal,
            _ when closure.ToSlot < closure.FromSlot =>
                Refusal.Invalid("toSlot", "the stretch's last place lies before its first"),
            _ when closure.To <= closure.From => Refusal.Invalid("to", "a closure must end after it begins"),
            _ when closure.To <= now => Refusal.Invalid("to", "the closure's end is already past"),
            _ when others.Length >= MostInRow =>
                Refusal.Conflict("block", $"row '{row.Id}' already has {MostInRow} closures, which is the limit"),
            _ => row with { Closures = others.Add(closure) },
        };
    }

    public static RowState Without(RowState row, Predicate<Closure> isOver) =>
        row.Closures.RemoveAll(isOver) is var left && left != row.Closures ? row with { Closures = left } : row;

    /// <summary>The closures that have begun. No instruction leads into one, or across it.</summary>
    public static IEnumerable<Stretch> InForce(RowState row, Row layout, DateTimeOffset now) => row.Closures
        .Where(closure => !(closure.From > now) && !(closure.To <= now))
        .Select(closure => closure.In(layout))
        .Where(slots => !slots.IsEmpty);

    /// <summary>What cranes keep out of now, in order along the rail and joined where it touches.</summary>
    public static ImmutableArray<Stretch> Shut(Terminal terminal, RowState row, DateTimeOffset now)
    {
        var (layout, joined) = (terminal.FindRow(row.Id)!, new List<Stretch>());
        var shut = row.Closures.Where(closure => closure.Shuts(terminal, layout, now)).Select(each => each.In(layout));
        foreach (var next in shut.OrderBy(slots => slots.From))
        {
            if (joined is [.., var last] && last.IsNear(next, slots: 2))
                joined[^1] = last.Including(next);
            else
                joined.Add(next);
        }

        return [.. joined];
    }

    /// <summary>A closure that shuts some of these slots at that time.</summary>
    public static Closure? Over(
        Terminal terminal, RowState row, Stretch slots, DateTimeOffset time, TimeSpan lift = default)
    {
        var layout = terminal.FindRow(row.Id)!;
        return row.Closures.FirstOrDefault(closure =>
            closure.In(layout).IsNear(slots, slots: 1) && closure.Shuts(terminal, layout, time, lift));
    }

    /// <summary>The closure that a job's lift would run into, if it began as soon as its vehicle is there.</summary>
    public static Closure? Over(Terminal terminal, RowState row, YardJob job, DateTimeOffset now) =>
        row.Closures.IsEmpty ? null : Over(
            terminal, row, SlotsOf(terminal, row, job), Times.Later(job.Arrival ?? now, now), terminal.ServiceOf(job));

    /// <summary>A closure on the way to a job, if every crane that works would have to get past one.</summary>
    public static Closure? Before(Terminal terminal, RowState row, YardJob job, DateTimeOffset now)
    {
        var inTheWay = row.Cranes.Where(crane => !row.Closures.IsEmpty && crane is { Stopped: false, IsParked: false })
            .Select(crane => Over(terminal, row, crane.Claim.Including(SlotsOf(terminal, row, job)), now))
            .ToList();
        return inTheWay.Contains(null) ? null : inTheWay.FirstOrDefault();
    }

    /// <summary>A planned closure shuts early enough for a crane to finish a lift there and drive out.</summary>
    public static DateTimeOffset? ShutsAt(this Closure closure, Terminal terminal, Row layout, TimeSpan lift = default)
    {
        var (from, to) = closure.In(layout) is { IsEmpty: false } slots ? slots : Stretch.At(1);
        var longest = Enum.GetValues<LiftKind>().Select(kind => terminal.ServiceOf(kind)).Append(lift).Max();
        return closure.From - longest - layout.Gantry.Between(from, to) - DriverMargin;
    }

    /// <summary>
    /// The open rail on a crane's side of a shut stretch. Its grant decides, since an estimate could send it back
    /// across. There is none while the grant reaches both sides, or while the crane is inside with no way out.
    /// </summary>
    /// <param name="reach">How far the crane could go if it took no notice of this stretch.</param>
    public static Stretch SideOf(YardCrane crane, Stretch shut, Stretch reach, bool hasBegun)
    {
        var (below, above) = (new Stretch(1, shut.From - 1), new Stretch(shut.To + 1, int.MaxValue));
        var isNearerBelow = crane.Slot - shut.From <= shut.To - crane.Slot;
        return (crane.Claim.From < shut.From, crane.Claim.To > shut.To) switch
        {
            (true, false) => below,
            (false, true) => above,

            // There is still time to finish a move across.
            (true, true) when !hasBegun && crane.Instruction?.Slot is { } target && !shut.Contains(target) =>
                target < shut.From ? below : above,
            (true, true) => Stretch.None,
            _ when reach.IsEmpty => Stretch.None,
            _ when reach.From < shut.From && (isNearerBelow || reach.To <= shut.To) => below,
            _ => reach.To > shut.To ? above : Stretch.None,
        };
    }

    /// <summary>Such as "A1/10 to A1/20 is closed (resurfacing)".</summary>
    public static string Describe(this Closure closure, Terminal terminal, DateTimeOffset now) =>
        $"{closure.NameIn(terminal)} {(closure.From > now ? "is to be closed" : "is closed")}"
        + (closure.Reason is null ? "" : $" ({closure.Reason})");

    private static Stretch SlotsOf(Terminal terminal, RowState row, YardJob job)
    {
        var layout = terminal.FindRow(row.Id)!;
        return Stretch.At(layout.SlotOf(job.Place)).Including(layout.FarSlot(job) ?? layout.SlotOf(job.Place));
    }

    private static bool Shuts(
        this Closure closure, Terminal terminal, Row layout, DateTimeOffset time, TimeSpan lift = default) =>
        !(closure.To <= time) && !closure.In(layout).IsEmpty && !(closure.ShutsAt(terminal, layout, lift) > time);
}
