using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;
using YcActors.Yard.Tests.Histories;

namespace YcActors.Yard.Tests.Stacks;

/// <summary>
/// Two stacked rows through a spell of late, lost and repeated messages, restarts, aborted lifts, drivers who choose
/// their own stack, and boxes that others move between the rows. Then a calm, in which all must come right.
/// </summary>
internal sealed class StackHistory
{
    private const int BusyTicks = 80, CalmTicks = 600, LiftTicks = 3;

    private readonly Network _network;
    private readonly Terminal _terminal;
    private readonly RealStacks _real;
    private readonly Dictionary<string, (LiftKind Kind, string Box, int Arrives)> _wanted = [];
    private readonly Dictionary<string, (string Job, string Box)> _lifting = [];
    private readonly HashSet<string> _done = [];
    private readonly bool _isOrderly;
    private int _made;

    public StackHistory(int seed, Rules rules)
    {
        _network = new Network(seed);
        _network.Unreliability = _network.Any([0, 0, 0.05, 0.15]);
        _isOrderly = _network.Unreliability == 0 && _network.Fault(0.5);
        Row[] rows = [new("A", [new Block("A1", 8)]), new("B", [new Block("B1", 3)])];
        CraneStart[] cranes = [new("A-1", new("A1", 1)), new("B-1", new("B1", 1)), new("A-2", new("A1", 8))];
        _terminal = new([.. rows], [.. cranes[.._network.Random.Next(2, 4)]])
        {
            SeparationSlots = 1,
            UsualBay = new(RealStacks.Stacks, RealStacks.Tiers),
            Service = LiftTicks * Network.TickLength,
            Dispatch = new() { AbortHoldOff = 2 * Network.TickLength },
        };
        (_real, Office) = (new(_terminal, _network.Random), new Office(_terminal, _network, rules));
    }

    public Office Office { get; }

    /// <summary>The kinds of lift that were made, and of doubt that arose.</summary>
    public HashSet<string> Seen { get; } = [];

    public void Run()
    {
        Office.Written += (_, _, row) => Check(row);
        for (var boxes = _network.Random.Next(30, 70); boxes > 0; boxes--)
        {
            if (_real.Anywhere("", AnySize()) is { } spot)
                _real.Boxes[$"C{++_made}"] = spot;
        }

        foreach (var row in _terminal.Rows)
        {
            var boxes = _real.Boxes.Where(box => row.Contains(box.Value.Place))
                .Select(box => new Box(box.Key, box.Value, default));
            Office.Apply(new AskRow(row.Id, new StockBlock(row.Blocks[0].Id, [.. boxes])));
        }

        for (; _network.Tick < BusyTicks; Tick())
            Happen();
        _network.Faulty = false;
        for (var quiet = 0; quiet < 20; Tick())
        {
            var open = Office.All.SelectMany(row => row.Jobs).FirstOrDefault();
            if (_network.Tick > BusyTicks + CalmTicks)
                throw new Violation("progress", Describe(Office[open!.Row]));
            quiet = open is null && _lifting.Count == 0 ? quiet + 1 : 0;
        }

        CheckTheBooks();
    }

    private string Describe(RowState row) => string.Concat(row.Jobs
        .Select(job => $"{job.Id} {job.Kind} {job.ContainerId} at {Name(job.Where)} to {Name(job.Destination)}, really "
            + $"{Name(_real.Boxes.GetValueOrDefault(job.BoxId()))}, behind {job.Stowage?.Behind}")
        .Concat(row.Cranes.Select(
            crane => $"{crane.Id} at {crane.Slot}, next {crane.Next}: {crane.Instruction?.Reason}"))
        .Select(line => $"\n  {line}"));

    private string? Name(Spot? spot) => spot?.NameIn(_terminal);

    private int AnySize() => _network.Any([20, 20, 20, 20, 40, 40, 45]);

    private void Tick()
    {
        foreach (var row in Office.All.ToList())
        {
            foreach (var crane in row.Cranes.Where(crane => !_lifting.ContainsKey(crane.Id)))
                Obey(crane, _terminal.FindRow(row.Id)!);
        }

        Office.Tick();
        _network.Advance();
    }

    private void Happen()
    {
        var free = _real.Boxes.Keys.Except(_lifting.Values.Select(lift => lift.Box)).ToList();
        var (box, job) = (_network.Any(free), $"J{++_made}");
        var isSpokenFor = _wanted.Values.Any(wanted => wanted.Box == box);
        var announce = new AnnounceJob(job, _network.Now, _real.Boxes[box].Place) { ContainerId = box };
        switch (_network.Random.Next(24))
        {
            case < 4 when !isSpokenFor:
                var after = _network.Fault(0.3) ? _wanted.Keys.LastOrDefault() : null;
                Want(announce with { Kind = LiftKind.Pick, After = after });
                break;
            case 4 or 5:
                Want(announce with { Kind = LiftKind.Drop, ContainerId = $"C{_made}", Size = Spot.Short });
                break;
            case 6 when !isSpokenFor:
                Want(announce with { Kind = LiftKind.Shift });
                break;
            case 7 or 8 when !_isOrderly && _real.TopOver(_real.Boxes[box]) is null && !isSpokenFor:
                MoveByHand(box, _network.Fault(0.2) ? null : _real.Anywhere(box, _real.Boxes[box].Size));
                break;
            case 9:
                Office.Restart();
                break;
        }
    }

    private void Want(AnnounceJob announce)
    {
        var ticks = announce.Kind == LiftKind.Shift ? 0 : _network.Random.Next(1, 40);
        _wanted[announce.JobId] = (announce.Kind!.Value, announce.ContainerId!, _network.Tick + ticks);
        Office.Send(announce with { Arrival = announce.At + (_network.Random.Next(ticks + 10) * Network.TickLength) });
        _network.After(ticks, () => Office.Send(new MarkArrived(announce.JobId, _network.Now)));
    }

    private void MoveByHand(string box, Spot? to)
    {
        if (to is null)
            _real.Boxes.Remove(box);
        else
            _real.Boxes[box] = to;
        Report(box);
    }

    private void Report(string box) => Office.Send(_real.Boxes.TryGetValue(box, out var spot)
        ? new PlaceBox(box, _network.Now, spot) { Size = spot.Size }
        : new RemoveBox(box, _network.Now));

    private void Obey(YardCrane crane, Row row)
    {
        if (crane.Instruction is not { } told)
            return;
        Office.SendOnce(new ReportPosition(crane.Id, _network.Now, row.PlaceOf(told.Slot ?? crane.Slot), told.Number));
        if (told is not { JobId: { } job, Lift: { ContainerId: { } box } lift } || _done.Contains(job)
            || _wanted.GetValueOrDefault(job).Arrives > _network.Tick || _lifting.Values.Any(other => other.Box == box))
        {
            return;
        }

        // A driver who does not find the bay as it is shown says what is really there.
        if (lift.Kind != LiftKind.Drop
            && (_real.Boxes.GetValueOrDefault(box) != lift.At || _real.TopOver(lift.At) is not null))
        {
            Violation.Unless(
                !_isOrderly || !_real.Boxes.ContainsKey(box), "true picture", $"{box} is not on top at {lift.At}");
            var there = _real.Boxes.Where(other => RealStacks.Overlap(other.Value, lift.At))
                .OrderBy(other => other.Value.Tier);
            foreach (var id in there.Select(other => other.Key).Union([box]))
                Report(id);
            if (!_real.Boxes.ContainsKey(box) && _done.Add(job))
                Office.Send(new CancelJob(job, _network.Now));
            return;
        }

        _lifting[crane.Id] = (job, box);
        Office.Send(new StartLift(job, _network.Now, crane.Id));
        _network.After(LiftTicks, () =>
        {
            _lifting.Remove(crane.Id);
            Office.Send(Finish(crane.Id, job, box, lift, row));
        });
    }

    private LiftCommand Finish(string crane, string job, string box, LiftOrder lift, Row row)
    {
        var planned = lift.Kind == LiftKind.Drop ? lift.At : lift.To;
        var isWhim = !_isOrderly && _network.Fault(0.1);
        var to = (planned is null || isWhim ? null : _real.Landing(box, planned))
            ?? _real.Anywhere(box, lift.At.Size, row);
        var isBuried = lift.Kind != LiftKind.Drop && _real.TopOver(lift.At) is not null;
        if (_network.Fault(0.1) || isBuried)
            return new AbortLift(job, _network.Now, crane);

        _done.Add(job);
        Seen.Add(lift.For is null ? $"{lift.Kind}" : "Rehandle");

        // A box for which the row has no room is driven away.
        if (lift.Kind == LiftKind.Pick || to is null)
            _real.Boxes.Remove(box);
        else
            _real.Boxes[box] = to;
        var complete =
            new CompleteLift(job, _network.Now, crane) { To = lift.Kind == LiftKind.Pick || to == planned ? null : to };
        if (lift.Kind != LiftKind.Pick && to is null)
            Report(box);
        return complete;
    }

    private void Check(RowState row)
    {
        var boxes = row.Inventory.Blocks.SelectMany(row.Inventory.In).ToList();
        var spots = boxes.ConvertAll(box => box.Spot);
        Seen.UnionWith(row.Inventory.Doubts.Select(doubt => $"{doubt.Kind}"));
        Violation.Unless(boxes.Count == row.Inventory.Count, "one place", "a box is filed twice, or not at all");
        foreach (var crane in row.Cranes.Where(crane => crane.Lifting is null))
        {
            if (crane.Instruction?.Lift is not { Kind: not LiftKind.Drop } lift
                || row.Inventory.Find(lift.ContainerId) is not { } box)
                continue;
            var isBuried = spots.Exists(spot => RealStacks.Overlap(spot, box.Spot) && spot.Tier > box.Spot.Tier);
            Violation.Unless(!isBuried, "on top", $"{crane.Id} is sent for {box.Id}, which is known to be buried");
            Violation.Unless(!(lift.To?.Tier > RealStacks.Tiers), "height limit", $"{box.Id} is sent to {lift.To}");
        }
    }

    private void CheckTheBooks()
    {
        var listed = Office.All.SelectMany(row => row.Inventory.Blocks.SelectMany(row.Inventory.In)).ToList();
        var doubted = Office.All.SelectMany(row => row.Inventory.Doubts).Select(doubt => doubt.ContainerId)
            .ToList();
        var spots = listed.ConvertAll(box => box.Spot);
        foreach (var id in listed.Select(box => box.Id).Union(_real.Boxes.Keys))
        {
            var (copies, real) = (listed.FindAll(box => box.Id == id), _real.Boxes.GetValueOrDefault(id));
            Violation.Unless(copies.Count == (real is null ? 0 : 1), "counted once",
                $"{id} is listed {copies.Count} times, and is at {real}");
            var spot = copies[0].Spot;
            Violation.Unless(
                !_isOrderly || spot == real, "true picture", $"{id} is listed at {spot}, and is at {real}");
            var shares = spots.Count(other => RealStacks.Overlap(spot, other) && other.Tier == spot.Tier) > 1;
            Violation.Unless(
                !shares && (RealStacks.IsHeldUp(spot, spots) || doubted.Contains(id)), "bay rules", $"{id} {spot}");
        }

        Violation.Unless(_wanted.Keys.All(_done.Contains), "progress", "a job was lost");
    }
}
