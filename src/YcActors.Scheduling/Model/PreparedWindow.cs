namespace YcActors.Scheduling.Model;

/// <summary>
/// Turns a window into a <see cref="Model.Problem"/>, and that problem's orders back into plans. A pinned job is served
/// here and is no part of the problem: the crane starts from it.
/// </summary>
internal sealed class PreparedWindow
{
    private readonly Window _window;
    private readonly Dictionary<string, int> _positions;
    private readonly Job[] _jobs;
    private readonly int[] _indexAt;
    private readonly Visit? _pinned;
    private readonly long _zeroMs;

    // Weights are held as multiples of this many millionths.
    private readonly long _weightUnit;

    // What every order pays alike: the pinned job, and waits for a predecessor's vehicle.
    private readonly long _fixedCost;

    public PreparedWindow(Window window)
    {
        _positions = WindowChecks.IndexJobs(window);
        Span<Turn> turns = Turn.Queue(window, _positions);
        (_window, _indexAt, _zeroMs, _weightUnit) = (window, new int[turns.Length], Milliseconds.Of(window.FreeAt), Weights.CommonUnit(window));
        Magnitudes.Check(window, _weightUnit);

        var crane = new Crane(0, window.Gantry.PlaceOf(window.StartSlot), 0);
        if (window.First is not null)
        {
            var job = window.Jobs[turns[0].Position];
            var lift = ToSearchJob(job, Milliseconds.Of(job.Arrival));
            crane = new Problem([lift], crane, window.Gantry, window.PreGantry).Serve(crane, [0]);
            (_pinned, _fixedCost, _indexAt[turns[0].Position]) = (VisitEnding(job, crane), crane.Cost, -1);
            turns = turns[1..];
        }

        _jobs = new Job[turns.Length];
        var lifts = new SearchJob[turns.Length];
        var limit = Milliseconds.Of(window.OvertakeLimit ?? TimeSpan.MaxValue);
        for (int index = 0, reach = 0; index < turns.Length; index++)
        {
            var (arrival, _, position) = turns[index];
            var job = _jobs[index] = window.Jobs[position];
            _indexAt[position] = index;
            while (reach < turns.Length && turns[reach].Arrival - arrival <= limit)
                reach++;
            lifts[index] = ToSearchJob(job, arrival) with { After = IndexOf(job.After), Reach = reach };
            if (lifts[index].After >= 0)
                lifts[lifts[index].After].HasSuccessor = true;
            _fixedCost += lifts[index].Weight * (arrival - Milliseconds.Of(job.Arrival));
        }
        Problem = new(lifts, crane with { Cost = 0 }, window.Gantry, window.PreGantry);
    }

    public Problem Problem { get; }

    /// <summary>The index of a job, or -1 for an unknown or pinned one.</summary>
    public int IndexOf(string? id) => id is not null && _positions.TryGetValue(id, out var at) ? _indexAt[at] : -1;

    public Plan ToPlan(ReadOnlySpan<int> order, long lowerBound, long nodes)
    {
        var sequence = new Visit[_indexAt.Length];
        var (filled, crane) = (0, Problem.Start);
        if (_pinned is not null)
            sequence[filled++] = _pinned;
        foreach (var job in order)
        {
            crane = Problem.Serve(crane, Problem.Lifts[job]);
            sequence[filled++] = VisitEnding(_jobs[job], crane);
        }
        return new() { Sequence = sequence, Cost = Seconds(crane.Cost), LowerBound = Seconds(lowerBound), Optimal = lowerBound >= crane.Cost, Nodes = nodes };
    }

    private Visit VisitEnding(Job job, Crane crane) =>
        new(job, new TimeSpan((_zeroMs + crane.Free - Milliseconds.Of(job.Service)) * TimeSpan.TicksPerMillisecond));

    private double Seconds(long cost) => (double)(cost + _fixedCost) * _weightUnit / 1e9;

    private SearchJob ToSearchJob(Job job, long arrivalMs) => new()
    {
        Arrival = arrivalMs - _zeroMs,
        Service = Milliseconds.Of(job.Service),
        Weight = Weights.OfWait(job) / _weightUnit,
        DueStart = job.Due is { } due
            ? Milliseconds.Of(due) - Milliseconds.Of(job.Service) - _zeroMs
            : SearchJob.NeverDue,
        LateWeight = Weights.OfLateness(job, _window) / _weightUnit,
        Place = _window.Gantry.PlaceOf(job.Slot),
    };
}
