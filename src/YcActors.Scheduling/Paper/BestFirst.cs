using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Paper;

/// <summary>A* (best first on g + h) and pure greedy search (on g alone). Both keep every path that they have begun.</summary>
internal sealed class BestFirst(Problem problem, Incumbent best, Budget budget, Algorithm algorithm)
{
    // A node takes 8 bytes in the tree and 24 in the queue. Both grow by doubling, which makes 64 MB in all.
    private const int MaxNodes = 1 << 20;
    private const int Root = -1;

    private readonly OpenJobs _open = new(problem);
    private readonly ArrivalBound _bound = new(problem);
    private readonly int[] _path = new int[problem.Count];
    private readonly List<(int Parent, int Job)> _tree = [];

    // Of equal estimates the newest goes first, so that ties are followed to a leaf.
    private readonly PriorityQueue<int, (long Estimate, int Age)> _queue = new();

    public void Run()
    {
        _queue.Enqueue(Root, (0, 0));
        while (_queue.TryDequeue(out var node, out var priority))
        {
            best.RaiseBound(priority.Estimate);
            var path = PathTo(node);
            if (path.Length == problem.Count)
            {
                best.Offer(path);
                return;
            }
            if (!budget.Visit(path.Length + 1) || !Expand(node, path))
                return;
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool Expand(int node, ReadOnlySpan<int> path)
    {
        var crane = problem.Start;
        foreach (var job in path)
        {
            crane = problem.Serve(crane, problem.Lifts[job]);
            _open.Remove(job);
        }

        for (var job = _open.First; job != _open.End && budget.Work(problem.Count); job = _open.Next(job))
        {
            if (!_open.Allows(job))
                continue;
            if (_tree.Count == MaxNodes)
                throw CapReached();
            var next = problem.Serve(crane, problem.Lifts[job]);
            _open.Remove(job);
            _queue.Enqueue(_tree.Count, (next.Cost + (algorithm == Algorithm.AStar ? _bound.Of(_open, next.Free) : 0), -_tree.Count));
            _tree.Add((node, job));
            _open.Restore(job);
        }

        for (var at = path.Length - 1; at >= 0; at--)
            _open.Restore(path[at]);
        return !budget.Spent;
    }

    private Span<int> PathTo(int node)
    {
        var start = _path.Length;
        for (; node != Root; node = _tree[node].Parent)
            _path[--start] = _tree[node].Job;
        return _path.AsSpan(start);
    }

    private MemoryCapException CapReached() => new(
        $"{(algorithm == Algorithm.AStar ? "A*" : "Pure greedy search")} reached its memory cap of 64 MB ({MaxNodes} paths) " +
        $"on {problem.Count} jobs. Use rbta, whose memory is bounded, or a shorter window.");
}
