using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Digging;

/// <summary>A bay as the searches change it. Boxes are numbered from 0 by when they leave, and stacks from 0.</summary>
internal sealed class Piles
{
    public const int Nothing = int.MaxValue;

    // Each stack has one cell for the ground, and then one for each tier.
    private readonly int[] _box;
    private readonly int[] _soonest;
    private readonly int[] _top;
    private readonly int[] _stackOf;
    private readonly int[] _rank;

    /// <param name="rank">For each box, the number of the first box that is not known to leave before it.</param>
    public Piles(int stacks, int tiers, int[] rank)
    {
        (Stacks, Tiers, _rank, _stackOf) = (stacks, tiers, rank, new int[rank.Length]);
        (_box, _soonest, _top) = (new int[stacks * (tiers + 1)], new int[stacks * (tiers + 1)], new int[stacks]);
        for (var stack = 0; stack < stacks; stack++)
            (_top[stack], _box[Ground(stack)], _soonest[Ground(stack)]) = (Ground(stack), -1, Nothing);
    }

    public int Stacks { get; }

    public int Tiers { get; }

    public int Boxes => _rank.Length;

    /// <summary>The boxes that have left. They are those with the lowest numbers, where the order is known.</summary>
    public int Gone => Boxes - Count;

    /// <summary>The boxes that lie above one that leaves sooner. Each must be moved at least once.</summary>
    public int InTheWay { get; private set; }

    public ReadOnlySpan<int> BoxIn => _box;

    /// <summary>For each cell, the first departure at or below it.</summary>
    public ReadOnlySpan<int> SoonestIn => _soonest;

    public ReadOnlySpan<int> TopCells => _top;

    private int Count { get; set; }

    public int Ground(int stack) => stack * (Tiers + 1);

    public int Height(int stack) => _top[stack] - Ground(stack);

    /// <summary>-1 for an empty stack.</summary>
    public int Top(int stack) => _box[_top[stack]];

    /// <summary>For a box that has left, the stack that it left from.</summary>
    public int StackOf(int box) => _stackOf[box];

    public int RankOf(int box) => _rank[box];

    public Piles Copy() => new Piles(Stacks, Tiers, _rank).Become(this);

    public Piles Become(Piles other)
    {
        other._box.CopyTo(_box, 0);
        other._soonest.CopyTo(_soonest, 0);
        other._top.CopyTo(_top, 0);
        other._stackOf.CopyTo(_stackOf, 0);
        (Count, InTheWay) = (other.Count, other.InTheWay);
        return this;
    }

    [MethodImpl(Jit.Inline)]
    public void Put(int box, int stack)
    {
        var (cell, rank) = (++_top[stack], _rank[box]);
        (_box[cell], _soonest[cell], _stackOf[box]) = (box, Math.Min(rank, _soonest[cell - 1]), stack);
        InTheWay += rank > _soonest[cell] ? 1 : 0;
        Count++;
    }

    [MethodImpl(Jit.Inline)]
    public int Take(int stack)
    {
        var cell = _top[stack]--;
        InTheWay -= _rank[_box[cell]] > _soonest[cell] ? 1 : 0;
        Count--;
        return _box[cell];
    }

    /// <summary>
    /// What the rule thinks of moving the top box of one stack to another. The most, if it cannot go there.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public long Judge(int from, int to)
    {
        var (height, soonest, ties) = (Height(to), _soonest[_top[to]], 0);
        if (to == from || height == Tiers)
            return long.MaxValue;
        for (var cell = _top[to]; cell > Ground(to) && _soonest[cell] == soonest; cell--)
            ties += _rank[_box[cell]] == soonest ? 1 : 0;
        return MinMax.Rank(_rank[Top(from)], soonest, ties, height);
    }

    /// <summary>Where the rule puts a stack's top box. -1 if all other stacks are full.</summary>
    [MethodImpl(Jit.Hot)]
    public int BestFor(int from)
    {
        var (best, least) = (-1, long.MaxValue);
        for (var to = 0; to < Stacks; to++)
        {
            if (Judge(from, to) is var rank && rank < least)
                (best, least) = (to, rank);
        }

        return best;
    }

    /// <summary>Lets boxes leave until the next is buried, and gives its stack. -1 once the bay is empty.</summary>
    /// <param name="order">All boxes, as they leave.</param>
    [MethodImpl(Jit.Hot)]
    public int NextToDig(int[] order)
    {
        while (Count > 0)
        {
            var next = order[Gone];
            if (Top(_stackOf[next]) != next)
                return _stackOf[next];
            Take(_stackOf[next]);
        }

        return -1;
    }

    /// <summary>Empties the bay by the rule, and counts the rehandles.</summary>
    /// <param name="choices">Gets the stack that each rehandle goes to.</param>
    [MethodImpl(Jit.Hot)]
    public int Empty(int[] order, List<int>? choices = null)
    {
        var rehandles = 0;
        for (int from; (from = NextToDig(order)) >= 0; rehandles++)
        {
            var to = BestFor(from);
            Put(Take(from), to);
            choices?.Add(to);
        }

        return rehandles;
    }
}
