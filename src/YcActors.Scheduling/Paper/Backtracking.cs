using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Paper;

/// <summary>The paper's Figure 4: RBTA* in its three orders, and exhaustive search, which is the same with no pruning.</summary>
internal sealed class Backtracking(Problem problem, Incumbent best, Budget budget, SearchOptions options)
{
    private readonly OpenJobs _open = new(problem);
    private readonly ArrivalBound _bound = new(problem);
    private readonly int[] _path = new int[problem.Count];
    private readonly long[] _keys = new long[problem.Count];

    // The jobs still to try, one run for each level of the path.
    private readonly short[] _choices = new short[problem.Count * (problem.Count + 1) / 2];
    private Dice _dice = new(options.Seed);

    public void Run()
    {
        Extend(new Crane(0, problem.StartPlace, 0), depth: 0, _choices);
        if (!budget.Spent)
            best.RaiseBound(best.Cost);
    }

    private void Extend(Crane crane, int depth, Span<short> room)
    {
        if (depth == problem.Count)
        {
            if (crane.Cost < best.Cost)
                best.Offer(_path);
            return;
        }
        if (!budget.Visit(steps: 1))
            return;

        var choices = Prioritize(crane, room);
        foreach (var job in choices)
        {
            if (!budget.Work(problem.Count - depth))
                return;
            var next = problem.Serve(crane, problem.Lifts[job]);
            _path[depth] = job;
            _open.Remove(job);
            if (options.Algorithm == Algorithm.Exhaustive || next.Cost + _bound.Of(_open, next.Free) < best.Cost)
                Extend(next, depth + 1, room[choices.Length..]);
            _open.Restore(job);
        }
    }

    // Section 4.2. The open jobs are listed by arrival already, and that order also breaks ties.
    private Span<short> Prioritize(Crane crane, Span<short> room)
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
        return choices;
    }
}
