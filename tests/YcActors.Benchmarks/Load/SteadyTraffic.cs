namespace YcActors.Benchmarks.Load;

/// <summary>
/// For each crane, 20 trucks that each report once a second and 30 jobs an hour. It keeps to its timetable however slow the answers are,
/// and times an event from the moment when it was due.
/// </summary>
internal sealed class SteadyTraffic
{
    public const int VehiclesACrane = Visit.Seconds / Visit.LiftSeconds;

    private const int TicksASecond = 100;
    private const int TicksBetweenProbes = 5;

    // Two hours of a queue's discharges.
    private const int CycleSeconds = 110, Boxes = 65, CranesOfAQueue = 3;

    private readonly Random _random = new(1);
    private readonly LoadYard _yard;
    private readonly Sender _sender;
    private readonly bool _jam;
    private readonly Visit[] _visits;
    private readonly DateTimeOffset _origin = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds());

    // Most fixes rightly change no plan. These trucks hop to and fro so that each of theirs does, which gives enough events to time.
    private readonly Visit[] _probes;
    private int _probed, _handedOver;

    public SteadyTraffic(LoadYard yard, Sender sender, bool jam, bool probing = true)
    {
        (_yard, _sender, _jam) = (yard, sender, jam);
        _visits = [.. Enumerable.Range(0, yard.Cranes * VehiclesACrane).Select(vehicle => new Visit(yard, vehicle % yard.Cranes, $"{vehicle}", _random))];
        _probes = [.. Enumerable.Range(0, probing ? 99 : 0)
            .Select(probe => new Visit(yard, probe * yard.Cranes / 99, $"-probe{probe}", _random))];
    }

    /// <summary>Quay cranes that hand a box over in each cycle.</summary>
    public int Queues { get; init; }

    /// <summary>Puts the yard in mid-shift: every truck has a job and a first prediction.</summary>
    public async Task Fill()
    {
        foreach (var visits in _visits.Concat(_probes).Chunk(1000))
            await Task.WhenAll(visits.Chunk(250).Select(some => _sender.Deliver([.. some.Select(visit => visit.Announced(DateTimeOffset.UtcNow))])));
        foreach (var boxes in Enumerable.Range(0, Queues * Boxes).Chunk(250))
            await _sender.Deliver([.. boxes.Select(Announced)]);
        foreach (var vehicles in Enumerable.Range(0, _visits.Length).Chunk(1000))
        {
            var now = DateTimeOffset.UtcNow;
            await Task.WhenAll(vehicles.Chunk(250).Select(some => _sender.Deliver([.. some.Select(vehicle => FixOf(vehicle, now).At(now))])));
        }
    }

    /// <summary>Fixes go either as a request each, or as a gateway would send them, in a batch every 10 ms.</summary>
    public async Task Drive(TimeSpan time, bool requestAFix, PlanWatch watch)
    {
        var requests = new List<Task>();
        var first = (int)((DateTimeOffset.UtcNow - _origin).TotalSeconds * TicksASecond) + 1;

        void Run()
        {
            for (var tick = first; tick < first + (time.TotalSeconds * TicksASecond); tick++)
            {
                var due = _origin.AddMilliseconds(tick * (1000 / TicksASecond));
                while (DateTimeOffset.UtcNow < due)
                    Thread.Sleep(1);
                requests.RemoveAll(request => request.IsCompletedSuccessfully);
                requests.AddRange(Send(tick, due, requestAFix, watch));
            }
        }

        await Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning);
        await Task.WhenAll(requests);
    }

    private IEnumerable<Task> Send(int tick, DateTimeOffset due, bool requestAFix, PlanWatch watch)
    {
        var fixes = new List<LoadFix>();
        for (var vehicle = tick % TicksASecond; vehicle < _visits.Length; vehicle += TicksASecond)
        {
            var second = (int)SecondOf(vehicle, due);
            if (second == 0)
            {
                _visits[vehicle] = new Visit(_yard, vehicle % _yard.Cranes, $"{vehicle}-{tick}", _random);
                watch.Await(_visits[vehicle].JobId, due, isFix: false);
            }

            if (_visits[vehicle].EventIn(second, due) is { } happened)
                yield return _sender.Deliver(happened);
            fixes.Add(FixOf(vehicle, due));
        }

        if (Queues > 0 && tick % (CycleSeconds * TicksASecond / Queues) == 0)
        {
            var moved = new { JobId = $"V{_handedOver}", QuayCrane = $"QC{_handedOver++ % Queues}" };
            yield return _sender.Deliver(new LoadEvent("yard.quay.moved", due, moved));
        }

        if (tick % TicksBetweenProbes == 0 && _probes.Length > 0)
        {
            var (round, probe) = Math.DivRem(_probed++, _probes.Length);
            fixes.Add(_probes[probe].FixAt(metresToGo: 400 + (120 * (round % 3))));
            watch.Await(_probes[probe].JobId, due, isFix: true);
        }

        foreach (var request in requestAFix ? fixes.Select(fix => _sender.OfferAsOsmAnd(fix, due)) : [_sender.Offer([.. fixes.Select(fix => fix.At(due))])])
            yield return request;
    }

    private LoadEvent Announced(int box) => new("yard.job.announced", DateTimeOffset.UtcNow, new
    {
        JobId = $"V{box}",
        Block = LoadYard.BlockOf((box % Queues * _yard.Cranes / Queues) + (box / Queues % CranesOfAQueue)),
        Slot = 10 + (box / Queues / 20),
        Work = "discharge",
        Vessel = $"SHIP{box % Queues / 4}",
        QuayCrane = $"QC{box % Queues}",
        Sequence = box / Queues,
    });

    private LoadFix FixOf(int vehicle, DateTimeOffset now) => _visits[vehicle].FixIn(SecondOf(vehicle, now), _jam, _random);

    // The visits are spread evenly, so that each crane's lifts follow one another.
    private double SecondOf(int vehicle, DateTimeOffset now) => ((now - _origin).TotalSeconds + (vehicle * Visit.Seconds / _visits.Length)) % Visit.Seconds;
}
