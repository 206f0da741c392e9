using System.Numerics;
using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Rbta;

/// <summary>A partial order, known by the crane that it leaves.</summary>
internal struct State
{
    public Crane Crane;

    /// <summary>When room is short, the states with the lowest rank stay.</summary>
    public long Rank;

    public Step Step;

    /// <summary>One more than the index of the next state in its hash chain.</summary>
    public int Next;
}

/// <summary>The dominance memory: states by their set of open jobs, of which none beats another.</summary>
internal sealed class StateTable(int mostStates = StateTable.MostStates)
{
    private const long Beaten = long.MaxValue;
    private const int Unindexed = -1;

    // 10 MB of states, 3 MB to index and rank them, and 2 MB of sets.
    public const int MostStates = 1 << 18;

    private State[] _states = [];
    private ulong[] _sets = [];
    private int[] _chains = [];
    private long[] _ranks = [];
    private Period _period = null!;
    private int _mask;

    public int Words { get; private set; }

    public int Count { get; private set; }

    public ref readonly State this[int index] => ref _states[index];

    public int Capacity => mostStates / Words;

    [MethodImpl(Jit.Inline)]
    public JobBits OpenAt(int index) => new(_sets.AsSpan(index * Words, Words));

    /// <summary>Empties the table, and sizes its index for about this many states.</summary>
    public void Reset(Period period, int expected)
    {
        (_period, Words, Count) = (period, period.Words, 0);
        Reindex(expected);
    }

    /// <summary>Whether a state in the table is at least as good. Those that the newcomer beats are dropped on the way.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Beats(JobBits open, in Crane crane, in Backlog backlog)
    {
        if (_mask == Unindexed)
            Reindex(2 * Count);
        ref var link = ref _chains[ChainOf(open)];
        while (link != 0)
        {
            ref var state = ref _states[link - 1];
            if (Holds(link - 1, open))
            {
                if (_period.Dominance.Beats(state.Crane, crane, backlog))
                    return true;
                if (_period.Dominance.Beats(crane, state.Crane, backlog))
                {
                    (state.Rank, link) = (Beaten, state.Next);
                    continue;
                }
            }
            link = ref state.Next;
        }
        return false;
    }

    [MethodImpl(Jit.Hot)]
    public void Add(JobBits open, in Crane crane, long rank, Step step)
    {
        Growth.Ensure(ref _states, Count + 1);
        Growth.Ensure(ref _sets, (Count + 1) * Words);
        if (Count > _mask)
            Reindex(2 * Count);
        open.Words.CopyTo(OpenAt(Count).Words);
        _states[Count] = new() { Crane = crane, Rank = rank, Step = step };
        Link(Count++);
    }

    public void CopyTo(Span<State> states, Span<ulong> sets)
    {
        _states.AsSpan(0, Count).CopyTo(states);
        _sets.AsSpan(0, Count * Words).CopyTo(sets);
    }

    /// <summary>Keeps at most this many states, and returns the lowest rank that it dropped unbeaten.</summary>
    [MethodImpl(Jit.Hot)]
    public long Thin(int most)
    {
        var (cut, ties) = (Beaten, 0);
        if (Count > most)
        {
            Growth.Ensure(ref _ranks, Count);
            for (var at = 0; at < Count; at++)
                _ranks[at] = _states[at].Rank;
            cut = Selection.Nth(_ranks.AsSpan(0, Count), most);
            ties = cut == Beaten ? 0 : _ranks.AsSpan(0, most).Count(cut);
        }

        var kept = 0;
        for (var at = 0; at < Count; at++)
        {
            if (_states[at].Rank > cut || (_states[at].Rank == cut && ties-- <= 0))
                continue;
            OpenAt(at).Words.CopyTo(OpenAt(kept).Words);
            _states[kept++] = _states[at];
        }
        (Count, _mask) = (kept, Unindexed);
        return cut;
    }

    [MethodImpl(Jit.Hot)]
    private void Reindex(int expected)
    {
        var size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(expected, 16, Math.Max(16, mostStates)));
        Growth.Ensure(ref _chains, size);
        _chains.AsSpan(0, size).Clear();
        _mask = size - 1;
        for (var at = 0; at < Count; at++)
        {
            if (_states[at].Rank != Beaten)
                Link(at);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Link(int index)
    {
        ref var chain = ref _chains[ChainOf(OpenAt(index))];
        (_states[index].Next, chain) = (chain, index + 1);
    }

    [MethodImpl(Jit.Inline)]
    private bool Holds(int index, JobBits open) =>
        Words == 1 ? _sets[index] == open.Words[0] : OpenAt(index).Words.SequenceEqual(open.Words);

    [MethodImpl(Jit.Inline)]
    private int ChainOf(JobBits open)
    {
        ulong hash = 0;
        foreach (var word in open.Words)
            hash = Dice.Scramble(hash + word);
        return (int)hash & _mask;
    }
}
