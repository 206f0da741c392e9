namespace YcActors.Scheduling.Model;

/// <summary>A job's place in the queue. It sorts after its predecessor, whose arrival it takes if that is later.</summary>
internal record struct Turn(long Arrival, int Depth, int Position) : IComparable<Turn>
{
    private const int Unseen = 0;
    private const int OnPath = -1;

    /// <summary>Every job's turn, sorted. The pinned job sorts first and passes no arrival on.</summary>
    public static Turn[] Queue(Window window, Dictionary<string, int> positions)
    {
        var turns = new Turn[window.Jobs.Count];
        Stack<int>? path = null;
        for (var position = 0; position < turns.Length; position++)
        {
            var at = position;
            for (; turns[at].Depth == Unseen && window.Jobs[at].After is { } id; at = positions[id])
            {
                if (!positions.ContainsKey(id))
                    throw WindowChecks.UnknownPredecessor(window.Jobs[at]);
                turns[at].Depth = OnPath;
                (path ??= []).Push(at);
            }

            var root = window.Jobs[at];
            if (turns[at].Depth == OnPath)
                throw WindowChecks.Cycle(window, positions, root);
            if (turns[at].Depth == Unseen)
                turns[at] = new(root.Id == window.First ? long.MinValue : Milliseconds.Of(root.Arrival), 1, at);
            for (; path is not null && path.TryPop(out var next); at = next)
                turns[next] = new(Math.Max(Milliseconds.Of(window.Jobs[next].Arrival), turns[at].Arrival), turns[at].Depth + 1, next);
        }
        turns.AsSpan().Sort();
        return turns;
    }

    public readonly int CompareTo(Turn other) =>
        Arrival != other.Arrival ? Arrival.CompareTo(other.Arrival) : Depth != other.Depth ? Depth - other.Depth : Position - other.Position;
}
