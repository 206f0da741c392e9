using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Rbta;

/// <summary>The beam's states of one length, and the steps that led to them.</summary>
internal sealed class Layer
{
    // With these the states take 6 MB and the steps 16 MB.
    private const int MostStates = StateTable.MostStates / 2;
    private const int MostSteps = 1 << 22;

    private State[] _states = [];
    private ulong[] _sets = [];
    private Step[] _steps = [];
    private int[] _firstStep = [];
    private int _words;

    public int Count { get; private set; }

    /// <summary>How many jobs each state has served.</summary>
    public int Depth { get; private set; }

    public ref readonly State this[int index] => ref _states[index];

    public static int Widest(Period period) => Math.Min(MostStates / period.Words, MostSteps / (period.Problem.Count + 1));

    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<ulong> OpenAt(int index) => _sets.AsSpan(index * _words, _words);

    /// <summary>Takes over the table's states, which have served this many jobs.</summary>
    [MethodImpl(Jit.Hot)]
    public void Load(StateTable table, int depth)
    {
        (Count, Depth, _words) = (table.Count, depth, table.Words);
        Growth.Ensure(ref _states, Count, MostStates);
        Growth.Ensure(ref _sets, Count * _words, MostStates);
        Growth.Ensure(ref _firstStep, depth + 2);
        Growth.Ensure(ref _steps, _firstStep[depth] + Count);
        table.CopyTo(_states, _sets);
        for (var at = 0; at < Count; at++)
            _steps[_firstStep[depth] + at] = _states[at].Step;
        _firstStep[depth + 1] = _firstStep[depth] + Count;
    }

    /// <summary>Writes out the jobs that a state has served.</summary>
    public void Trace(int index, Span<int> order)
    {
        for (var depth = Depth; depth > 0; depth--)
        {
            var step = _steps[_firstStep[depth] + index];
            (order[depth - 1], index) = (step.Job, step.Parent);
        }
    }
}
