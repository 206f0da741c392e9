using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.LocalSearch;

/// <summary>The small changes tried at one position: move a few jobs, either way round; swap two; reverse a stretch.</summary>
internal sealed class Moves(Problem problem, Timetable table, Budget budget)
{
    private const int LongestMoved = 3;
    private const int Farthest = 128;

    /// <summary>Makes the first change found that lowers the cost.</summary>
    [MethodImpl(Jit.Hot)]
    public bool ImproveAt(int at)
    {
        // A job may not fall behind, or get ahead of, one that the overtake limit keeps on its other side.
        var (order, lifts) = (table.Order, problem.Lifts);
        int low = at, high = at + 1;
        while (low > Math.Max(0, at - Farthest) && order[at] < lifts[order[low - 1]].Reach)
            low--;
        while (high < Math.Min(order.Length, at + Farthest) && order[high] < lifts[order[at]].Reach)
            high++;
        budget.Work(16 * (high - low));

        if (SwapOrReverse(at, high))
            return true;
        Run moved = table[at], turned = moved;
        for (var end = at + 1; !Postpone(at, end, high, moved, turned) && !Advance(low, at, end, moved, turned); end++)
        {
            if (end == order.Length || end - at == LongestMoved)
                return false;
            (moved, turned) = (moved.Then(table[end], problem), table[end].Then(turned, problem));
        }
        return true;
    }

    [MethodImpl(Jit.Hot)]
    private bool SwapOrReverse(int at, int high)
    {
        Run reversed = table[at], between = default;
        for (var last = at + 1; last < high; last++)
        {
            reversed = table[last].Then(reversed, problem);
            if (table.Promises(reversed.ServedBy(table.Before(at), problem), last + 1) && Reverse(at, last + 1))
                return true;
            if (last > at + 2 && table.Promises(table[at].ServedBy(between.ServedBy(table[last].ServedBy(table.Before(at), problem), problem), problem), last + 1) && Swap(at, last))
                return true;
            between = last == at + 1 ? table[last] : between.Then(table[last], problem);
        }
        return false;
    }

    [MethodImpl(Jit.Hot)]
    private bool Postpone(int at, int end, int high, in Run moved, in Run turned)
    {
        var crane = table.Before(at);
        for (var last = end; last < high; last++)
        {
            crane = table[last].ServedBy(crane, problem);
            if (table.Promises(moved.ServedBy(crane, problem), last + 1) && Exchange(at, end, last + 1, turnFront: false, turnBack: false))
                return true;
            if (end > at + 1 && table.Promises(turned.ServedBy(crane, problem), last + 1) && Exchange(at, end, last + 1, turnFront: true, turnBack: false))
                return true;
        }
        return false;
    }

    [MethodImpl(Jit.Hot)]
    private bool Advance(int low, int at, int end, in Run moved, in Run turned)
    {
        Run jumped = default;
        for (var first = at - 1; first >= low; first--)
        {
            jumped = first == at - 1 ? table[first] : table[first].Then(jumped, problem);
            if (table.Promises(jumped.ServedBy(moved.ServedBy(table.Before(first), problem), problem), end) && Exchange(first, at, end, turnFront: false, turnBack: false))
                return true;
            if (end > at + 1 && table.Promises(jumped.ServedBy(turned.ServedBy(table.Before(first), problem), problem), end) && Exchange(first, at, end, turnFront: false, turnBack: true))
                return true;
        }
        return false;
    }

    private bool Reverse(int from, int end)
    {
        table.Draft.AsSpan(from..end).Reverse();
        return table.Adopt(from, end, table.Cost);
    }

    private bool Swap(int first, int last)
    {
        (table.Draft[first], table.Draft[last]) = (table.Draft[last], table.Draft[first]);
        return table.Adopt(first, last + 1, table.Cost);
    }

    // Reversing the whole stretch exchanges its two parts and turns each round; a part that should not turn is turned first.
    private bool Exchange(int from, int middle, int end, bool turnFront, bool turnBack)
    {
        if (!turnFront)
            table.Draft.AsSpan(from..middle).Reverse();
        if (!turnBack)
            table.Draft.AsSpan(middle..end).Reverse();
        return Reverse(from, end);
    }
}
