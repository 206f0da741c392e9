using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Paper;

/// <summary>
/// The paper's Figure 4: RBTA* in its three orders, and exhaustive search, which is the same with no pruning. The
/// recursion is kept in an array, since a thread's stack may not hold thousands of levels.
/// </summary>
internal sealed class Backtracking(Problem problem, Incumbent best, Budget budget, SearchOptions options)
{
    private readonly OpenJobs _open = new(problem);
    private readonly ArrivalBound _bound = new(problem);
    private readonly int[] _path = new int[problem.Count];
    private readonly Level[] _levels = new Level[problem.Count];
    private readonly long[] _keys = new long[problem.Count];

    // The jobs to try, one run for each level of the path.
    private readonly short[] _choices = new short[problem.Count * (problem.Count + 1) / 2];
    private Dice _dice = new(options.Seed);

    [MethodImpl(Jit.Hot)]
    public void Run()
    {
        if (problem.Count == 0)
            return;

        // CurSmallest. It starts at infinity, so that the search finds its own first order, unless it was given one.
        var smallest = options.WarmStart is null ? long.MaxValue : best.Cost;
        _levels[0] = Enter(problem.Start, from: 0);
        for (var depth = 0; budget.Work(problem.Count - depth);)
        {
            ref var level = ref _levels[depth];
            if (level.Next < level.End)
            {
                var job = _path[depth] = _choices[level.Next++];
                var crane = problem.Serve(level.Crane, problem.Lifts[job]);
                _open.Remove(job);
                if (depth + 1 == problem.Count)
                {
                    smallest = Math.Min(smallest, crane.Cost);
                    best.Offer(_path, crane.Cost);
                }
                else if (options.Algorithm == Algorithm.Exhaustive || crane.Cost + _bound.Of(_open, crane.Free) < smallest)
                {
                    _levels[++depth] = Enter(crane, level.End);
                    continue;
                }
            }
            else if (--depth < 0)
            {
                best.RaiseBound(best.Cost);
                return;
            }
            _open.Restore(_path[depth]);
        }
    }

    [MethodImpl(Jit.Inline)]
    private Level Enter(Crane crane, int from) => new(crane, from, from + (budget.Visit(steps: 1) ? Prioritize(crane, _choices.AsSpan(from)) : 0));

    // Section 4.2. The open jobs are listed by arrival already, and that order also breaks ties.
    [MethodImpl(Jit.Hot)]
    private int Prioritize(Crane crane, Span<short> room)
    {
        var count = 0;
        for (var job = _open.First; job != _open.End; job = _open.Next(job))
        {
            if (_open.Allows(job))
                room[count++] = (short)job;
        }

        var choices = room[..count];
        if (options.Algorithm is Algorithm.RbtaReachable or Algorithm.RbtaRandom)
        {
            for (var at = 0; at < count; at++)
            {
                var key = options.Algorithm == Algorithm.RbtaRandom
                    ? _dice.Below(int.MaxValue)
                    : problem.StartOf(problem.Lifts[choices[at]], crane.Free, crane.Place);
                _keys[at] = key * count + at;
            }
            _keys.AsSpan(0, count).Sort(choices);
        }
        return count;
    }

    private record struct Level(Crane Crane, int Next, int End);
}
