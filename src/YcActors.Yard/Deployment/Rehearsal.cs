using YcActors.Yard.Layout;

namespace YcActors.Yard.Deployment;

/// <summary>
/// Plays one future of one row in a few microseconds. The lift that can start soonest goes next, and a crane must wait
/// for the neighbours that stand in its way. This is a hot loop, and reuses its arrays.
/// </summary>
internal sealed class Rehearsal(Row layout, int separationSlots)
{
    /// <summary>How many of the oldest jobs compete for the next lift.</summary>
    private const int Rivals = 6;

    /// <summary>A job that cannot start for this long is behind a crane that stands, and is nobody's rival.</summary>
    private const double HeldUpSeconds = 600;

    /// <summary>Of two lifts that can start about as soon, the one with less gantry goes first.</summary>
    private const double GantryShare = 0.25;

    private readonly int _apart = Math.Max(1, separationSlots);
    private readonly double _secondsPerMetre = 3.6 / layout.GantrySpeedKmh;
    private readonly double _startSeconds = layout.GantryStart.TotalSeconds;
    private CrewCrane[] _cranes = [];

    /// <summary>
    /// For each job, the crane's place in the crew and the lift's start. The crane is -1 until it is served.
    /// </summary>
    public (int Crane, double Start)[] Lifts { get; private set; } = [];

    /// <summary>The jobs that were served, in the order of their lifts.</summary>
    public List<int> Order { get; } = [];

    public double Gantry(int from, int to) =>
        from == to ? 0 : _startSeconds + (Math.Abs(layout.MetresAt(to) - layout.MetresAt(from)) * _secondsPerMetre);

    public void Play(FutureJob[] jobs, CrewCrane[] crew)
    {
        if (Lifts.Length < jobs.Length)
            Lifts = new (int, double)[2 * jobs.Length];
        Lifts.AsSpan(0, jobs.Length).Fill((-1, 0));
        Order.Clear();
        PlayOn(jobs, crew);
    }

    /// <summary>Lets another crew serve the jobs that are left.</summary>
    public void PlayOn(FutureJob[] jobs, CrewCrane[] crew)
    {
        if (_cranes.Length != crew.Length)
            _cranes = new CrewCrane[crew.Length];
        crew.CopyTo(_cranes, 0);
        var oldest = 0;
        while (Next(jobs, oldest) is var (job, crane, start) && job >= 0)
        {
            Lifts[job] = (crane, start);
            Order.Add(job);
            Clear(crane, jobs[job].Slot, start, move: true);
            ref var lifter = ref _cranes[crane];
            lifter = lifter with { Slot = jobs[job].Slot, FreeAt = start + jobs[job].Service, IsNew = false };
            while (oldest < jobs.Length && Lifts[oldest].Crane >= 0)
                oldest++;
        }
    }

    private (int Job, int Crane, double Start) Next(FutureJob[] jobs, int oldest)
    {
        var (best, least, soonestFree) = ((-1, -1, 0.0), double.PositiveInfinity, double.PositiveInfinity);
        for (var index = 0; index < _cranes.Length; index++)
            soonestFree = Math.Min(soonestFree, _cranes[index].FreeAt);

        for (int next = oldest, rivals = 0; next < jobs.Length && rivals < Rivals && jobs[next].Arrival < least; next++)
        {
            if (Lifts[next].Crane >= 0)
                continue;

            var (job, soonest) = (jobs[next], double.PositiveInfinity);
            if (job.After >= 0 && Lifts[job.After].Crane < 0)
                continue;

            var ready = Math.Max(job.Arrival, job.After < 0 ? 0 : Lifts[job.After].Start + jobs[job.After].Service);
            for (var index = 0; index < _cranes.Length; index++)
            {
                ref readonly var crane = ref _cranes[index];
                var gantry = Gantry(crane.Slot, job.Slot);
                var start = Math.Max(ready, Math.Max(crane.FreeAt, job.Announced) + gantry);
                if (start - job.HeadStart < least)
                    start = crane.FirstRoom(Clear(index, job.Slot, start, move: false), job.Service);
                if (!(start + job.Service <= crane.Until && start < double.PositiveInfinity))
                    continue;

                soonest = Math.Min(soonest, start);
                var turn = start + (GantryShare * gantry) - job.HeadStart;
                if (turn < least)
                    (best, least) = ((next, index, start), turn);
            }

            rivals += soonest < Math.Max(job.Arrival, soonestFree) + HeldUpSeconds ? 1 : 0;
        }

        return best;
    }

    // When the neighbours can have made way for a crane at this slot, and no sooner than the start. Never, if the row
    // is too short.
    private double Clear(int index, int slot, double start, bool move)
    {
        for (var way = -1; way <= 1; way += 2)
        {
            for (int other = index + way, limit = slot; other >= 0 && other < _cranes.Length; other += way)
            {
                ref var neighbour = ref _cranes[other];
                if (neighbour.IsNew || neighbour.Until <= start)
                    continue;
                limit += way * _apart;
                if ((neighbour.Slot - limit) * way >= 0)
                    break;
                if (limit < 1 || limit > layout.Slots)
                {
                    start = neighbour.Until;
                    continue;
                }

                var gantry = Gantry(neighbour.Slot, limit);
                var aside = neighbour.FirstRoom(Math.Max(neighbour.FreeAt, start - gantry), gantry) + gantry;
                if (move)
                    neighbour = neighbour with { Slot = limit, FreeAt = Math.Min(aside, neighbour.FreeAt + gantry) };
                else
                    start = Math.Max(start, Math.Min(aside, neighbour.Until));
            }
        }

        return start;
    }
}
