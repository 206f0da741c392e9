using YcActors.Simulation.Traffic;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.World;

/// <summary>
/// A crane whose driver does as told. It gantries a slot at a time, and at each slot looks at its newest instruction.
/// It never looks at its neighbours: keeping cranes apart is the dispatcher's job.
/// </summary>
internal sealed class SimulatedCrane
{
    private const int SlotsBetweenReports = 4;

    private readonly Terminal _terminal;
    private readonly SimulatedYard _yard;
    private (Instruction Instruction, Row Row)? _unread;
    private Instruction? _newest;
    private Place? _entry;
    private int _slotsSinceReport;
    private bool _busy;
    private bool _isBroken;
    private string? _lastDug;
    private TimeSpan _brokenUntil;
    private (TimeSpan At, int Direction) _lastStep;

    public SimulatedCrane(Terminal terminal, CraneStart start, SimulatedYard yard)
    {
        (_terminal, _yard, Id) = (terminal, yard, start.Id);
        Row = terminal.RowOfBlock(start.Place.Block)!;
        Slot = Row.SlotOf(start.Place);
    }

    /// <summary>The crane has set off for the next slot, which it will reach after the given time.</summary>
    public event Action<int, TimeSpan>? SetOff;

    /// <summary>The crane has left its row for another, or has entered that.</summary>
    public event Action? ChangingRows;

    public string Id { get; }

    public Row Row { get; private set; }

    /// <summary>The rail slot that it stands at, or passed last.</summary>
    public int Slot { get; private set; }

    public bool IsOffRail { get; private set; }

    /// <summary>The instruction that it has taken up and not yet carried out.</summary>
    public Instruction? Following { get; private set; }

    /// <summary>The job under its spreader.</summary>
    public string? Lifting { get; private set; }

    public double GantryMetres { get; private set; }

    /// <summary>The time spent gantrying and lifting.</summary>
    public TimeSpan Worked { get; private set; }

    /// <summary>How often the driver was sent to a job and then called away before lifting it.</summary>
    public int InstructionChanges { get; private set; }

    /// <summary>How often it has set off for another row.</summary>
    public int Transfers { get; private set; }

    public int Rehandles { get; private set; }

    /// <summary>The share of the usual time that it saves on its way. Only a replay hurries a crane.</summary>
    public double Haste { get; set; }

    private Agenda Agenda => _yard.Agenda;

    /// <param name="instruction">Ignored unless it is newer than all before. A dispatcher that lost its data numbers from 1 again, so time counts too.</param>
    /// <param name="row">The row whose rail slot it names.</param>
    public void Hear(Instruction instruction, Row row)
    {
        if (instruction.Number <= _newest?.Number && instruction.IssuedAt <= _newest.IssuedAt)
            return;
        (_unread, _newest) = ((instruction, row), instruction);

        // The driver of a broken crane can still say where it stands.
        if (_isBroken && instruction.Kind == InstructionKind.Hold)
            TakeUp(instruction, row);
    }

    public bool StandsAt(Place place) => !_busy && Row.Contains(place) && !IsOffRail && Row.SlotOf(place) == Slot;

    /// <summary>It first finishes its lift, or reaches the next slot.</summary>
    public void Break(TimeSpan until) => _brokenUntil = until;

    /// <summary>It comes back at the start of the row to which an instruction next sends it.</summary>
    public void LeaveRail() => IsOffRail = true;

    public void Act()
    {
        if (_busy)
            return;
        if (_brokenUntil > Agenda.Elapsed)
        {
            StandBroken();
            return;
        }

        if (_unread is var (instruction, row))
            TakeUp(instruction, row);
        if (Following is not { Slot: { } target })
            return;

        if (target != Slot)
            Gantry(Slot + Math.Sign(target - Slot), target);
        else if (Following is { JobId: { } shift, Lift.For: { } pick })
            Dig(shift, pick);
        else if (Following.JobId is { } job && _yard.StartLift(job, Id) is { } lift)
            Lift(job, lift.Truck.LiftTakes);
    }

    private void TakeUp(Instruction instruction, Row row)
    {
        if (Following?.JobId is { } job && job != instruction.JobId)
            InstructionChanges++;
        (Following, _unread) = (instruction, null);

        if (IsOffRail && instruction.Slot is null)
            return;
        if (instruction.Slot is not null && (IsOffRail || row != Row))
        {
            // A crane that is called back enters its own row where it left.
            var entry = _entry is { } place && row.Contains(place) ? row.SlotOf(place) : 1;
            (Row, Slot, IsOffRail) = (row, row == Row && Transfers > 0 ? Slot : entry, false);
            ChangingRows?.Invoke();
        }

        ReportPosition();

        if (instruction.Kind == InstructionKind.Transfer)
        {
            var passage = Passage.Between(_terminal, Row, _terminal.FindRow(instruction.ToRow!)!)
                .FirstOrDefault(each => each.Exit == Row.PlaceOf(Slot));
            _entry = passage?.Entry;
            LeaveRail();
            Transfers++;
            ChangingRows?.Invoke();
            BusyFor(((passage?.Takes ?? _terminal.RowTransfer) * (1 - Haste)).InWholeMilliseconds(), () => { });
        }
    }

    private void Gantry(int next, int target)
    {
        // A crane that rolls on through a slot does not start again.
        var rolling = _lastStep == (Agenda.Elapsed, next - Slot);
        var takes = Row.Gantry.Between(Slot, next) - (rolling ? Row.GantryStart : TimeSpan.Zero);
        var pace = _yard.Slowness * (1 - Haste);
        takes = pace == 1 ? takes : (takes * pace).InWholeMilliseconds();
        _lastStep = (Agenda.Elapsed + takes, next - Slot);
        Worked += takes;
        GantryMetres += Math.Abs(Row.MetresAt(next) - Row.MetresAt(Slot));
        SetOff?.Invoke(next, takes);
        BusyFor(takes, () =>
        {
            Slot = next;
            if (++_slotsSinceReport == SlotsBetweenReports || next == target)
                ReportPosition();
        });
    }

    // A live dispatcher may repeat its instruction before it has heard that the lift has begun.
    private void Dig(string shift, string pick)
    {
        if (shift == _lastDug || !_yard.MayDigFor(pick))
            return;
        (_lastDug, Rehandles) = (shift, Rehandles + 1);
        Lift(shift, _terminal.ServiceOf(LiftKind.Shift));
    }

    private void Lift(string job, TimeSpan takes)
    {
        (Following, Lifting) = (null, job);
        Worked += takes;
        _yard.Reports.Enqueue(new StartLift(job, Agenda.Now, Id));
        BusyFor(takes, () => _yard.Reports.Enqueue(new CompleteLift(job, Agenda.Now, Id)));
    }

    private void StandBroken()
    {
        _yard.Reports.Enqueue(new StopCrane(Id, Agenda.Now));
        (Following, _unread, _isBroken) = (null, null, true);
        BusyFor(
            _brokenUntil - Agenda.Elapsed,
            () => _yard.Reports.Enqueue(new ResumeCrane(Id, Agenda.Now, Following?.Number)));
    }

    private void ReportPosition()
    {
        _slotsSinceReport = 0;
        _yard.Reports.Enqueue(new ReportPosition(Id, Agenda.Now, Row.PlaceOf(Slot), Following?.Number));
    }

    private void BusyFor(TimeSpan time, Action then)
    {
        _busy = true;
        Agenda.At(Agenda.Elapsed + time, () =>
        {
            (_busy, _isBroken, Lifting) = (false, false, null);
            then();
        });
    }
}
