using YcActors.Scheduling.Zones;
using YcActors.Yard.Cranes;
using YcActors.Yard.Deployment;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;
using YcActors.Yard.Zones;

namespace YcActors.Yard.Tests.Histories;

/// <summary>What the terminal system, the operators, the zone planner and bad luck do in one tick.</summary>
internal sealed class Mishaps(History history)
{
    private readonly Network _network = history.Network;
    private readonly Office _office = history.Office;

    private readonly Stevedores? _quay = history.Has(Faults.Quay) ? new(history) : null;
    private readonly List<Box> _unwanted = [];
    private Action? _restore;
    private bool _mayTransfer = true;
    private bool _hasTransferred;

    private Row AnyRow => _network.Any(history.Terminal.Rows);

    private Driver AnyDriver => _network.Any(history.Drivers);

    public void Happen()
    {
        if (_network.Fault(0.02))
            _office.Restart();
        if (history.Has(Faults.Restore))
            BackUpOrRestore();
        if (history.Has(Faults.Closures))
            CloseOrStop();
        _quay?.Happen();
        if (_network.Fault(0.3))
            Announce();
        if (_network.Fault(0.1))
            DrawZones(_office[AnyRow.Id]);
        if (_mayTransfer && _network.Fault(history.Terminal.Crossings.IsEmpty ? 0.04 : 0.2))
            Transfer(AnyDriver.Id, AnyRow.Id);
        if (_mayTransfer && _network.Fault(0.03))
            FollowAdvice();
        if (_network.Fault(0.05))
            CallOff();
        if (_network.Fault(0.02) && _network.Now + (_network.Random.Next(4) * Network.TickLength) is var from)
            _office.SendOnce(new SetBreaks(AnyDriver.Id, _network.Now, [new(from, from + (6 * Network.TickLength))]));
        if (AnyDriver is var unlucky && _network.Fault(unlucky.Broken ? 0.4 : 0.05))
            (unlucky.Broken ? unlucky.Resume : (Action)unlucky.BreakDown)();
        if (history.Trucks.Values.Where(truck => truck is { IsWanted: true, LiftedBy: null }).ToList() is [_, ..] waiting)
            Trouble(_network.Any(waiting));
    }

    /// <summary>Most bays are nearly full, so digging takes boxes to other bays.</summary>
    public void Stock()
    {
        foreach (var row in history.Terminal.Rows)
        {
            var boxes = (
                from slot in Enumerable.Range(1, row.Slots)
                from stack in Enumerable.Range(1, 2)
                from tier in Enumerable.Range(1, _network.Any([1, 2, 3, 3, 3]))
                select new Box($"{row.Id}-{slot}-{stack}-{tier}", new(row.PlaceOf(slot), stack, tier), default))
                    .ToList();
            _unwanted.AddRange(boxes);
            _office.Apply(new(row.Id, new StockBlock(row.Blocks[0].Id, [.. boxes])));
        }
    }

    /// <summary>A move or a cancellation that crossed with a lift was refused, so the terminal system sends it again.</summary>
    public void SetStraight()
    {
        foreach (var job in _office.All.SelectMany(row => row.OpenJobs).Where(job => job.For is null))
        {
            // A truck whose job has moved is seen again at the new place.
            if (job.State == JobState.Expected && history.Trucks[job.Id].ArrivalTick <= _network.Tick)
                _office.SendOnce(new MarkArrived(job.Id, _network.Now));

            // No alert tells of a shift whose end was lost, or of a pick that waits for one.
            if (job.IsPending && history.Trucks[job.Id] is { Served: true, ForBox: not null })
                _office.SendOnce(new CancelJob(job.Id, _network.Now));

            // The live service would have refused a job that follows one which a restore has lost for good.
            if (job.AwaitsPredecessor && _office.All.All(row => row.LastKnownJob(job.After!) is null)
                && !history.Trucks[job.After!].IsWanted)
            {
                _office.Apply(new(job.Row, new ReleaseSuccessors(job.After!)));
            }

            if (history.Trucks[job.Id] is { Served: false, LiftedBy: null } truck && (truck.Cancelled || truck.Place != job.Place))
                _office.SendOnce(truck.Cancelled ? new CancelJob(job.Id, _network.Now) : new AnnounceJob(job.Id, _network.Now, truck.Place));
        }
    }

    public void OpenAll() => ToAllRows(
        new StopYard(null), new RemoveClosure("0", _network.Now), new RemoveClosure("1", _network.Now));

    private void CloseOrStop()
    {
        var (random, now) = (_network.Random, _network.Now);
        if (_network.Fault(0.15) && AnyPlace() is var (block, slot))
        {
            var row = history.Terminal.RowOfBlock(block)!;
            var from = now + (_network.Any([0, 0, 3, 12]) * Network.TickLength);
            _office.Apply(new(row.Id, new SetClosure(new($"{random.Next(2)}", block, now)
            {
                FromSlot = slot,
                ToSlot = Math.Min(row.Slots, slot + random.Next(8)),
                From = from,
                To = random.Next(2) == 0 ? null : from + (random.Next(1, 20) * Network.TickLength),
            })));
        }

        if (_network.Fault(0.15))
            ToAllRows(new StopYard(random.Next(4) == 0 ? new(now, "operator", "wind") : null));
    }

    private void ToAllRows(params Command[] commands)
    {
        foreach (var row in history.Terminal.Rows)
            Array.ForEach(commands, command => _office.Apply(new(row.Id, command)));
    }

    // The terminal system sends its open jobs again after a restore.
    private void BackUpOrRestore()
    {
        // Rows wait only for their own cranes where none has ever changed rows. docs/safety.md names that assumption.
        var allWait = history.Terminal.Dispatch.RequireAcknowledgement
            || _office.All.Any(row => row.Cranes.Any(crane => crane.Transfers > 0));
        if ((allWait || !_hasTransferred) && _network.Fault(_restore is null ? 0.1 : 0.01))
            (_restore, _mayTransfer) = (_office.BackUp(), allWait);
        if (_restore is null || !_network.Fault(0.05))
            return;

        _network.Pause(TimeSpan.FromSeconds(_network.Any([10, 300])));
        Array.ForEach(history.Drivers, driver => driver.NoteRestore());
        foreach (var truck in history.Trucks.Values)
            truck.LiftAcknowledged = false;
        _restore();
        foreach (var truck in history.Trucks.Values.Where(truck => truck.IsWanted))
        {
            var announce = truck.ForBox ?? new AnnounceJob(truck.Job, _network.Now, truck.Place);
            _office.Send(announce with { At = _network.Now, Cleared = JobDetails.After });
            _office.Send(new MarkArrived(truck.Job, _network.Now));
        }
    }

    private void Trouble(Truck truck)
    {
        if (truck.ForBox is null && _network.Fault(0.1))
        {
            truck.Place = AnyPlace();
            _office.Send(new AnnounceJob(truck.Job, _network.Now, truck.Place));
        }
        else if (_network.Fault(0.04))
        {
            truck.Cancelled = true;
            _office.Send(new CancelJob(truck.Job, _network.Now));
        }
        else if (_network.Fault(0.1))
        {
            _office.SendOnce(new PinJob(AnyDriver.Id, _network.Now, truck.Job));
        }
        else if (history.Has(Faults.Whims) && _network.Fault(0.15))
        {
            AnyDriver.TakeAFancyTo(truck);
        }
    }

    private void Announce()
    {
        string[] known = [.. history.Trucks.Keys.Where(id => history.Trucks[id].IsWanted || _restore is null)];
        var after = known.Length > 0 && _network.Fault(0.15) ? _network.Any(known) : null;
        var (id, lead) = ($"J{history.Trucks.Count}", _network.Random.Next(10));
        var forBox = _unwanted.Count > 0 && _network.Fault(0.6) ? ForABox(id) : null;
        var announce = forBox ?? new AnnounceJob(id, _network.Now, AnyPlace());
        history.Trucks[id] = new Truck(id, announce.Place, _network.Tick + lead) { ForBox = forBox };
        announce = announce with
        {
            Arrival = _network.Now + (_network.Random.Next(2 * lead) * Network.TickLength),
            After = after,
        };
        _office.Send(_quay?.InAQueue(announce, lead) ?? announce);
        _network.After(lead, () => _office.Send(new MarkArrived(id, _network.Now)));
    }

    private AnnounceJob ForABox(string id)
    {
        var box = _network.Any(_unwanted);
        _unwanted.Remove(box);
        var pick = new AnnounceJob(id, _network.Now, box.Spot.Place) { ContainerId = box.Id, Kind = LiftKind.Pick };
        var row = history.Terminal.RowOfBlock(box.Spot.Place.Block)!;
        return _network.Fault(0.7)
            ? pick
            : pick with { Kind = LiftKind.Shift, To = new(row.PlaceOf(_network.Random.Next(1, row.Slots + 1))) };
    }

    // Zones are drawn from what the row was a while ago: now by the planner's rules, now at random.
    private void DrawZones(RowState row)
    {
        var slots = history.Terminal.FindRow(row.Id)!.Slots;
        int[] cuts = [0, .. row.Cranes.Skip(1).Select(_ => _network.Random.Next(slots + 1)).Order(), slots];
        var draw = new DrawZones(_network.Fault(0.3)
            ? Redrawing.Decide(history.Terminal, row, _network.Now).Zones
            : [.. row.Cranes.Select((crane, index) => new CraneZone(crane.Id, new Stretch(cuts[index] + 1, cuts[index + 1])))]);
        _network.Post(() => Violation.Unless(
            draw.Zones.IsEmpty || _office.Apply(new(row.Id, draw)).Refusal?.Kind != RefusalKind.Invalid, "zones",
            $"these do not cover the row: {string.Join(", ", draw.Zones)}"));
    }

    private void FollowAdvice()
    {
        List<RowState> rows = [.. _office.All];
        var advised = new YardPlanner(Tuning.Usual)
            .Look(history.Terminal, rows, Commitments.None, _network.Now, Candidate.SearchHere(), _ => false);
        foreach (var advice in advised)
        {
            Violation.Unless(double.IsFinite(advice.Saving) && advice.Saving > 0, "transfers", $"{advice} saves nothing that can be shown");
            Transfer(advice.CraneId, advice.ToRow);
        }
    }

    private void CallOff()
    {
        foreach (var crane in _office.All.SelectMany(row => row.Cranes)
            .Where(crane => crane.BoundFor is not null))
            _office.SendOnce(new CallOffTransfer(crane.Id, _network.Now, crane.BoundFor!));
    }

    private void Transfer(string crane, string row)
    {
        _hasTransferred = true;
        _office.SendOnce(new TransferCrane(crane, _network.Now, row));
    }

    private Place AnyPlace()
    {
        var row = AnyRow;
        return row.PlaceOf(_network.Random.Next(1, row.Slots + 1));
    }
}
