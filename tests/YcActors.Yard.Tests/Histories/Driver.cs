using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Tests.Histories;

/// <summary>A crane as it really is. Its driver may lag, dawdle and give lifts up, but never goes back to an older instruction.</summary>
internal sealed class Driver(string id, Row startRow, int startSlot, History history)
{
    private const int SlotsPerTick = 3;

    private readonly Network _network = history.Network;
    private (Instruction Instruction, string Row)? _following;
    private (Instruction Instruction, string Row) _onScreen;
    private (Place, long?) _reported;
    private int _busyUntil;
    private readonly Senders _senders = new(id, history);
    private Truck? _whim;
    private int _moves;
    private int _breakdowns;
    private long _resumedFrom;
    private long _dugUnder;
    private bool _hasOnlyJustLeft;

    public string Id => id;

    public Row Row { get; private set; } = startRow;

    /// <summary>Zero while it is between rows or waits to enter one.</summary>
    public int Slot { get; private set; } = startSlot;

    /// <summary>Where it last stood on a rail, which is all that it can say of itself between two rows.</summary>
    public Place LastPlace { get; private set; } = startRow.PlaceOf(startSlot);

    /// <summary>
    /// Where it comes onto a row's rail from outside: where it left it, else by the crossing or the start.
    /// </summary>
    public int EntryTo(Row row) => row.Contains(LastPlace) ? row.SlotOf(LastPlace)
        : history.Terminal.Crossings is [var crossing] ? row.SlotOf(crossing.Places.Single(row.Contains))
        : 1;

    public bool MayComeBackTo(Row row) => Slot == 0 && _hasOnlyJustLeft && row.Contains(LastPlace);

    public bool Broken { get; private set; }

    /// <summary>An operator has told the dispatcher that it is off the rails, and its driver to stay there.</summary>
    public bool IsParked { get; private set; }

    /// <summary>Whether the dispatcher has answered a true report of where it stands now.</summary>
    public bool PlaceIsKnown { get; private set; }

    /// <summary>Whether the dispatcher has answered the report of its present breakdown.</summary>
    public bool StopIsKnown { get; private set; }

    public bool NamesInstructions => _senders.NamesInstructions;

    public Truck? Lifting { get; private set; }

    /// <summary>The slot to which it has yet to carry the box that it is restacking.</summary>
    public int? CarriesTo { get; private set; }

    /// <summary>The instruction that it follows and every later one, with the row that gave each. It may yet follow any of them.</summary>
    public List<(Instruction Instruction, string Row)> MayFollow { get; } = [];

    public void Tell(Instruction instruction, string row)
    {
        if (IsParked)
            return;
        MayFollow.Add(_onScreen = (instruction, row));
        if (_senders.NamesInstructions)
            Offer();

        void Offer()
        {
            if (!MayFollow.Contains((instruction, row)) || _following?.Instruction == instruction)
                return;
            _network.Post(() => Follow((instruction, row)));
            _network.After(2, Offer);
        }
    }

    /// <summary>A breakdown voids every instruction given so far.</summary>
    public void BreakDown()
    {
        (Broken, _breakdowns) = (true, _breakdowns + 1);
        ForgetInstructions();
        ReportBreakdown();
    }

    /// <summary>The dispatcher has forgotten all that it heard since its backup. The driver forgets nothing.</summary>
    public void NoteRestore()
    {
        (_reported, PlaceIsKnown, StopIsKnown, _hasOnlyJustLeft) = (default, false, false, false);
        (_moves, _breakdowns) = (_moves + 1, _breakdowns + 1);
        if (Broken)
            ReportBreakdown();
        else if (_breakdowns > 1)
            Resume();
    }

    /// <summary>An operator asks where the crane is, and has its driver take up the latest instruction.</summary>
    public void AnswerTheRadio()
    {
        TakeUpTheLatest();
        IsParked = Slot == 0;
        if (IsParked)
            ForgetInstructions();
    }

    public void Resume()
    {
        (Broken, StopIsKnown) = (false, false);
        if (!NamesInstructions)
            _senders.Service(stopped: false, hold: null, () => { });
        else if (MayFollow.Count == 0 && _onScreen.Instruction?.Kind == InstructionKind.Hold)
            Tell(_onScreen.Instruction, _onScreen.Row);
    }

    /// <summary>Makes for a job that it was not sent to.</summary>
    public void TakeAFancyTo(Truck truck) => _whim = Broken || Slot == 0 ? null : truck;

    public void Tick()
    {
        if (IsParked)
            return;
        if (!Broken && _network.Tick >= _busyUntil && !_network.Fault(0.2))
            Act();

        if (!Broken && NamesInstructions && _following is ({ Reason: "out of service" } hold, _)
            && (hold.Number != _resumedFrom || _network.Tick % 16 == 0))
        {
            _senders.Service(stopped: false, _resumedFrom = hold.Number, () => { });
        }

        // A transfer's number says that the crane has left the rail, so it is not sent before. Off the rail, the crane
        // names no other.
        var told = _following?.Instruction;
        var report = (LastPlace, Number: (told?.ToRow is { } to ? to == Row.Id : Slot > 0) ? told?.Number : null);
        if ((report != _reported || _network.Tick % 8 == 0) && !_network.Fault(0.3))
        {
            _reported = report;
            _senders.Position(LastPlace, report.Number, PlaceHeard());
        }

        // The dispatcher assumes that a driver who has never confirmed an instruction at least reads it soon.
        if (!history.Terminal.Dispatch.RequireAcknowledgement && CarriesTo is null
            && history.Office.All.Any(row => row.FindCrane(id) is { NamesInstructions: false }))
        {
            TakeUpTheLatest();
        }
    }

    private void ReportBreakdown()
    {
        var breakdown = _breakdowns;
        _senders.Service(stopped: true, hold: null, () => StopIsKnown |= Broken && breakdown == _breakdowns);
    }

    // A box that was on its way to another bay is set down where the crane stands.
    private void ForgetInstructions()
    {
        (_following, _whim, _reported, PlaceIsKnown, StopIsKnown, CarriesTo) =
            (null, null, default, false, false, null);
        MayFollow.Clear();
    }

    private Action PlaceHeard()
    {
        var moves = _moves;
        return () => PlaceIsKnown |= moves == _moves && Slot > 0;
    }

    private void TakeUpTheLatest()
    {
        if (MayFollow.Count == 0)
            return;
        (_following, CarriesTo) = (MayFollow[^1], _following == MayFollow[^1] ? CarriesTo : null);
        MayFollow.RemoveRange(0, MayFollow.Count - 1);
    }

    private void Follow((Instruction Instruction, string Row) told)
    {
        if (!MayFollow.Contains(told) || CarriesTo is not null || _network.Fault(history.Deafness))
            return;
        _following = told;
        MayFollow.RemoveAll(older => older.Instruction.Number < told.Instruction.Number);
    }

    private void Act()
    {
        var (instruction, before) = (_following?.Instruction, (Row, Slot));
        if (CarriesTo is { } far)
            CarriesTo = MoveTowards(far) && Slot != far ? far : null;
        else if (Lifting is { } truck)
            EndLift(truck);
        else if (_whim is not null)
            Indulge(_whim);
        else if (instruction is { Kind: InstructionKind.Transfer, ToRow: { } to } && to != Row.Id)
            Leave(history.Terminal.FindRow(to)!);
        else if (Slot == 0 && instruction is { ToRow: null } && _following!.Value.Row != Row.Id)
            ComeBack(history.Terminal.FindRow(_following.Value.Row)!);
        else if (instruction?.Slot is { } target && _following!.Value.Row == Row.Id && !MoveTowards(target) && Slot == target && instruction.JobId is { } job)
            Serve(instruction, job);
        if (before != (Row, Slot))
            (_moves, PlaceIsKnown) = (_moves + 1, false);
    }

    private void Leave(Row row)
    {
        _hasOnlyJustLeft = Slot > 0 || _hasOnlyJustLeft;
        (Row, Slot, _busyUntil) = (row, 0, _network.Tick + _network.Random.Next(2, 9));
    }

    // No truck waits for a rehandle, so the driver makes one whenever an instruction asks.
    private void Serve(Instruction told, string job)
    {
        var truck = history.Trucks.GetValueOrDefault(job) ?? (_dugUnder == told.Number ? null : new(job, LastPlace, 0));
        if (truck is not null && StartLift(truck))
            (_dugUnder, CarriesTo) = (told.Number, told.FarSlot);
    }

    // Its transfer was called off just after it had left.
    private void ComeBack(Row row)
    {
        if (MayComeBackTo(row) && history.LooksClear(this, row, EntryTo(row)))
            (Row, Slot) = (row, EntryTo(row));
    }

    private void Indulge(Truck truck)
    {
        if (Row.Contains(truck.Place) && MoveTowards(Row.SlotOf(truck.Place)))
            return;

        // A driver finds the job on the cab's screen, and so sees the latest instruction too.
        _whim = null;
        if (truck.Place == LastPlace && history.Office[Row.Id].Jobs.Find(truck.Job)?.Place == truck.Place
            && StartLift(truck))
            TakeUpTheLatest();
    }

    private bool MoveTowards(int target)
    {
        var from = Slot;
        int Next() => Slot == 0 ? EntryTo(Row) : Slot + Math.Sign(target - Slot);
        for (var moved = 0; moved < SlotsPerTick && Slot != target && history.LooksClear(this, Row, Next()); moved++)
        {
            Slot = Next();
            LastPlace = Row.PlaceOf(Slot);
        }
        return Slot != from;
    }

    // News of a move or a cancellation does not always reach the truck in time.
    private bool StartLift(Truck truck)
    {
        var there = (truck.Place == LastPlace && !truck.Cancelled) || (Row.Contains(truck.Place) && _network.Fault(0.1));
        if (!there || truck.Served || truck.LiftedBy is not null || truck.ArrivalTick > _network.Tick)
            return false;

        (Lifting, truck.LiftedBy, truck.LiftAcknowledged) = (truck, this, false);
        var until = _busyUntil = _network.Tick + _network.Random.Next(1, 4);
        _senders.Tap(
            (at, name) => new StartLift(truck.Job, at, name),
            answer => truck.LiftAcknowledged |= answer is { Refusal: null, Warning: null }
                && Lifting == truck && until == _busyUntil);
        return true;
    }

    private void EndLift(Truck truck)
    {
        truck.Served = !_network.Fault(0.15);
        (Lifting, truck.LiftedBy, truck.LiftAcknowledged) = (null, null, false);
        _senders.Tap((at, name) =>
            truck.Served ? new CompleteLift(truck.Job, at, name) : new AbortLift(truck.Job, at, name));
    }
}
