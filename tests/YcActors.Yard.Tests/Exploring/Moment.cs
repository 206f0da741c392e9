using System.Collections.Immutable;
using YcActors.Yard.Authority;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Tests.Exploring;

/// <summary>An instruction as its driver has it. With neither targets nor a row to go to, it is a hold.</summary>
internal sealed record Order(long Number, string Row, Stretch? Targets = null, string? ToRow = null);

/// <summary>A true report. One that was made by a working crane may also be read as a resumption.</summary>
internal sealed record Report(int Crane, string Row, int Slot, long? Number, bool IsWorking);

/// <summary>
/// A crane as it really is, and the grant that the dispatcher has for it. Slots count within the block.
/// </summary>
/// <param name="Slot">Where it is on the rail of that row, or where it left it.</param>
/// <param name="Orders">The one that it follows, and the later ones, which it may take up at any time.</param>
internal sealed record Machine(string Row, int Slot, ImmutableArray<Order> Orders, Grant Grant)
{
    /// <summary>The row for which it has left the rail.</summary>
    public string? LeftFor { get; init; }

    /// <summary>It has broken down, and the dispatcher has heard so.</summary>
    public bool IsBroken { get; init; }
}

/// <summary>The rare thing that has happened, of which a run has one at most.</summary>
internal enum Upset { None, Restore, Rehoming, NewBlock, Whim }

/// <summary>One state of the whole yard.</summary>
internal sealed record Moment(ImmutableArray<Machine> Cranes, ImmutableArray<Report> InFlight, Upset Upset)
{
    public Moment With(int index, Machine crane) => this with { Cranes = Cranes.SetItem(index, crane) };

    public override string ToString() => $"Upset: {Upset}. In flight: {string.Join(", ", InFlight)}" + string.Concat(
        from crane in Cranes
        let lists = string.Join(", ", [.. crane.Orders, .. crane.Grant.Courses, .. crane.Grant.Elsewhere])
        select $"\n{crane}\n  {lists}");

    /// <summary>
    /// Equal for two moments with the same future. The rules only compare a crane's numbers with each other, so each
    /// is written as its rank among those that can still be named. That makes the states finite.
    /// </summary>
    public string Key()
    {
        Span<char> key = stackalloc char[256];
        Span<long> numbers = stackalloc long[32];
        var length = 0;
        Put(key, ref length, (int)Upset);
        for (var index = 0; index < Cranes.Length; index++)
        {
            var (crane, grant, count) = (Cranes[index], Cranes[index].Grant, 0);
            foreach (var order in crane.Orders)
                numbers[count++] = order.Number;
            foreach (var report in InFlight)
                count = report.Crane == index && report.Number is { } number ? Add(numbers, count, number) : count;
            var named = numbers[..count];

            Put(key, ref length, crane.Row[0], crane.Slot, crane.LeftFor?[0] ?? 0, grant.Row[0], grant.ToRow?[0] ?? 0);
            Put(key, ref length, grant.Slots.From, grant.Slots.To, (crane.IsBroken ? 1 : 0) + (grant.IsLost ? 2 : 0));
            Put(key, ref length, Rank(named, grant.Last), Rank(named, grant.Last + 1), Rank(named, grant.Confirmed));
            Put(key, ref length, Rank(named, grant.Floor), grant.Latch is { } latch ? Rank(named, latch) : -1);
            Put(key, ref length, grant.Elsewhere.Length, grant.Courses.Length, crane.Orders.Length);
            foreach (var place in grant.Elsewhere)
                Put(key, ref length, place.Block[0] + place.Block[1], place.Slot);
            foreach (var course in grant.Courses)
                Put(key, ref length, Rank(named, course.Number + 1), course.Targets.From, course.Targets.To);
            foreach (var (number, row, targets, toRow) in crane.Orders)
                Put(key, ref length, Rank(named, number), row[0], targets?.From ?? 0, targets?.To ?? 0, toRow?[0] ?? 0);
            foreach (var (sender, row, slot, number, isWorking) in InFlight)
            {
                if (sender == index)
                    Put(key, ref length, number is { } it ? Rank(named, it) : -1, row[0], slot, isWorking ? 1 : 0);
            }

            Put(key, ref length, -2);
        }

        return new string(key[..((length + 1) / 2)]);
    }

    private static int Add(Span<long> numbers, int count, long number)
    {
        numbers[count] = number;
        return numbers[..count].Contains(number) ? count : count + 1;
    }

    private static int Rank(Span<long> numbers, long number)
    {
        var lower = 0;
        foreach (var other in numbers)
            lower += other < number ? 1 : 0;
        return lower;
    }

    // Two values share a character, which halves the memory of a large run.
    private static void Put(Span<char> key, ref int length, params ReadOnlySpan<int> values)
    {
        foreach (var value in values)
        {
            key[length / 2] |= (char)((byte)value << (8 * (length % 2)));
            length++;
        }
    }
}
