namespace YcActors.Yard.Roads;

/// <summary>Segments joined at their ends, and the shortest ways over them. Safe to share between threads.</summary>
internal sealed class RoadGraph
{
    private readonly List<Point> _nodes = [];
    private readonly List<List<(int Node, double Metres)>> _comingFrom = [];
    private readonly Ways?[] _waysTo;

    public RoadGraph(IEnumerable<Segment> pieces)
    {
        var numbers = new Dictionary<Point, int>();
        var edges = new List<Edge>();
        foreach (var piece in pieces)
        {
            var edge = new Edge(piece, Number(piece.From), Number(piece.To));
            _comingFrom[edge.To].Add((edge.From, piece.Metres));
            if (!piece.OneWay)
                _comingFrom[edge.From].Add((edge.To, piece.Metres));
            // A piece of next to no length joins two nodes, but has no direction to drive in.
            if (piece.Metres > 0.001)
                edges.Add(edge);
        }

        Edges = [.. edges];
        _waysTo = new Ways?[_nodes.Count];

        int Number(Point point)
        {
            if (numbers.TryAdd(point, _nodes.Count))
            {
                _nodes.Add(point);
                _comingFrom.Add([]);
            }

            return numbers[point];
        }
    }

    public Edge[] Edges { get; }

    /// <summary>Infinite where one-way roads or a gap leave no way.</summary>
    public double Metres(int from, int to) => WaysTo(to).Metres[from];

    public IEnumerable<Point> Path(int from, int to)
    {
        for (var node = from; node != to; node = WaysTo(to).Next[node])
            yield return _nodes[node];
        yield return _nodes[to];
    }

    /// <summary>The groups of edges that hang together, whichever way they may be driven.</summary>
    public IEnumerable<Edge[]> Parts()
    {
        var leaders = Enumerable.Range(0, _nodes.Count).ToArray();
        for (var node = 0; node < _nodes.Count; node++)
        {
            foreach (var (before, _) in _comingFrom[node])
                leaders[LeaderOf(before)] = LeaderOf(node);
        }

        return Edges.GroupBy(edge => LeaderOf(edge.From)).Select(part => part.ToArray());

        int LeaderOf(int node)
        {
            while (leaders[node] != node)
            {
                leaders[node] = leaders[leaders[node]];
                node = leaders[node];
            }

            return node;
        }
    }

    // Few nodes are ever a destination, so each is searched on first use. Threads that race compute the same.
    private Ways WaysTo(int node) => _waysTo[node] ??= SearchBackFrom(node);

    private Ways SearchBackFrom(int destination)
    {
        var ways = new Ways(new double[_nodes.Count], new int[_nodes.Count]);
        Array.Fill(ways.Metres, double.PositiveInfinity);
        ways.Metres[destination] = 0;
        var open = new PriorityQueue<int, double>([(destination, 0)]);
        while (open.TryDequeue(out var node, out var metres))
        {
            foreach (var (before, step) in _comingFrom[node])
            {
                if (metres + step >= ways.Metres[before])
                    continue;
                (ways.Metres[before], ways.Next[before]) = (metres + step, node);
                open.Enqueue(before, metres + step);
            }
        }

        return ways;
    }

    private sealed record Ways(double[] Metres, int[] Next);
}

/// <summary>A segment, and the graph's nodes at its ends.</summary>
internal sealed record Edge(Segment Line, int From, int To);
