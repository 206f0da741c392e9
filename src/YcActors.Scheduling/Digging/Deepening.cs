using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Digging;

/// <summary>
/// Iterative deepening for a known order: it tries to empty the bay with as many rehandles as the bound, and raises
/// the bound when that fails. What it has proven of each layout is remembered, so an attempt can be taken up again.
/// </summary>
internal sealed class Deepening(Piles piles, Budget budget)
{
    private const int MostRemembered = 1 << 22;
    private const ulong NeededBits = 0xFFFF;

    private readonly List<int> _choices = [];

    // A layout is known by a 112-bit sum over which box lies on which. The order of its stacks makes no difference.
    private (ulong Key, ulong CheckAndNeeded)[] _proven = [];
    private ulong _key;
    private ulong _check;
    private long _pauseAt;

    public int LowerBound { get; private set; } = RehandleBound.Of(piles, int.MaxValue);

    private bool IsPaused => budget.Spent || budget.Nodes >= _pauseAt;

    /// <summary>The choices of a best plan, or null if none below <paramref name="toBeat"/> is found in time.</summary>
    public List<int>? Run(int toBeat, long nodes)
    {
        _pauseAt = budget.Nodes + nodes;
        MakeRoom((int)Math.Min(nodes / 2, MostRemembered));
        for (; LowerBound < toBeat; LowerBound++)
        {
            if (Empties(LowerBound))
                return _choices;
            if (IsPaused)
                break;
        }

        return null;
    }

    [MethodImpl(Jit.Hot)]
    private bool Empties(int rehandles)
    {
        if (piles.InTheWay == 0 || piles.InTheWay > rehandles)
            return piles.InTheWay == 0;

        var gone = piles.Gone;
        while (piles.Top(piles.StackOf(piles.Gone)) == piles.Gone)
            Take(piles.StackOf(piles.Gone));
        if (EmptiesByDigging(piles.StackOf(piles.Gone), rehandles))
            return true;
        while (piles.Gone > gone)
            Put(piles.Gone - 1, piles.StackOf(piles.Gone - 1));
        return false;
    }

    [MethodImpl(Jit.Hot)]
    private bool EmptiesByDigging(int from, int rehandles)
    {
        ref var proven = ref _proven[_key & (ulong)(_proven.Length - 1)];
        var isKnown = proven.Key == _key && (proven.CheckAndNeeded ^ _check) <= NeededBits;
        if ((isKnown && (int)(proven.CheckAndNeeded & NeededBits) > rehandles)
            || !budget.Visit(piles.Boxes) || RehandleBound.Of(piles, rehandles) > rehandles)
        {
            return false;
        }

        Span<long> ranks = stackalloc long[piles.Stacks];
        for (var to = 0; to < ranks.Length; to++)
            ranks[to] = piles.Judge(from, to);

        // The rule's choice goes first. Only empty stacks rank alike, and one of those stands for all.
        for (var tried = -1L; NextBest(ranks, tried) is >= 0 and var to; tried = ranks[to])
        {
            Put(Take(from), to);
            _choices.Add(to);
            if (Empties(rehandles - 1))
                return true;
            _choices.RemoveAt(_choices.Count - 1);
            Put(Take(to), from);
            if (IsPaused)
                return false;
        }

        proven = (_key, (_check & ~NeededBits) | (uint)(rehandles + 1));
        return false;
    }

    [MethodImpl(Jit.Inline)]
    private static int NextBest(ReadOnlySpan<long> ranks, long after)
    {
        var (best, least) = (-1, long.MaxValue);
        for (var stack = 0; stack < ranks.Length; stack++)
        {
            if (ranks[stack] > after && ranks[stack] < least)
                (best, least) = (stack, ranks[stack]);
        }

        return best;
    }

    [MethodImpl(Jit.Inline)]
    private int Take(int stack)
    {
        var box = piles.Take(stack);
        var sign = SignOf(box, piles.Top(stack));
        (_key, _check) = (_key - sign, _check - Dice.Scramble(sign));
        return box;
    }

    [MethodImpl(Jit.Inline)]
    private void Put(int box, int stack)
    {
        var sign = SignOf(box, piles.Top(stack));
        (_key, _check) = (_key + sign, _check + Dice.Scramble(sign));
        piles.Put(box, stack);
    }

    [MethodImpl(Jit.Inline)]
    private static ulong SignOf(int box, int below) => Dice.Scramble(((ulong)(box + 1) << 32) + (ulong)(below + 1));

    private void MakeRoom(int entries)
    {
        if (entries <= _proven.Length)
            return;
        (var old, _proven) = (_proven, new (ulong, ulong)[entries]);
        foreach (var entry in old)
        {
            if (entry.CheckAndNeeded != 0)
                _proven[entry.Key & (ulong)(entries - 1)] = entry;
        }
    }
}
