using YcActors.Formats.Tables;
using YcActors.Formats.Terminals;
using YcActors.Yard.Layout;

namespace YcActors.Formats.JobLists;

/// <summary>Where a job is: from its block and its bay or slot, or from a position in the terminal's writing.</summary>
internal sealed class JobPlaces(LocalNumbers numbers, JobListOptions options, LenientCells lenient, Faults faults)
{
    private readonly PositionPattern? _pattern = options.Terminal?.Positions;

    private readonly WrittenPlaces? _places = options.Terminal is { } terminal
        ? new(terminal.Positions, terminal.Rows.SelectMany(row => row.Blocks).ToDictionary(block => block.Id))
        : null;

    /// <summary>A job with its id and place, and nothing else yet.</summary>
    public ListedJob Read(JobRow row)
    {
        var job = new ListedJob(row[Column.Id].Text, null, 0, default)
        {
            Stack = lenient.Read(
                row, Column.Stack, cell => YardCells.StackIn(cell, numbers), "a stack's letter or number"),
            Tier = lenient.Read(row, Column.Tier, cell => numbers.Whole(cell, Limits.Tier), "a tier's number"),
        };

        var (block, slot, written) = (row[Column.Block], row[Column.Slot], row[Column.Position]);
        if (block.IsEmpty && slot.IsEmpty && written.IsEmpty && row.IsHandedOver)
            return job;
        var hasSlot = !slot.IsEmpty && row.HeadingOf(Column.Slot)!.Column == Column.Slot;
        var isSlotNumber = LocalNumbers.IsNumber(written) && (_pattern is null || !block.IsEmpty);
        if (isSlotNumber && !hasSlot)
        {
            if (_pattern?.Bays == BayNumbering.OddEven)
                faults.WarnOnce(written.At, "position", "A plain number is a slot. For bays, name it \"bay\".");
            return AtSlot(job, block, written);
        }

        if (written.IsEmpty || (hasSlot && (_pattern is null || !block.IsEmpty)))
        {
            var isBay = _pattern is not null && row.HasBays(Column.Slot);
            return WithPositionBeside(isBay ? AtBay(job, block, slot) : AtSlot(job, block, slot), row);
        }

        var (position, fault) = _places?.Read(written.Ascii) ?? (null, $"{written.Quoted} is not allowed. "
            + "Write the slot's number. Only commands that take --terminal can read a whole position.");
        if (position is { } at)
            return With(job, at) with { Block = at.Block, Slot = _pattern!.SlotOf(at.Bay) };
        faults.Add(written.At, "position", fault!);
        return job;
    }

    private static ListedJob With(ListedJob job, YardPosition position) =>
        job with { Bay = position.Bay, Stack = position.Stack ?? job.Stack, Tier = position.Tier ?? job.Tier };

    // The other columns decide. A position that says the same adds its stack and tier.
    private ListedJob WithPositionBeside(ListedJob job, JobRow row)
    {
        if (_pattern is null || LocalNumbers.IsNumber(row[Column.Position]))
            return job;
        var expected = $"the place that block and {(row.HasBays(Column.Slot) ? "bay" : "slot")} give";
        return lenient.Read(row, Column.Position, Agreeing, expected) is { } position ? With(job, position) : job;

        YardPosition? Agreeing(Cell cell) => _places!.Read(cell.Ascii).Position is { } read
            && read.Block == job.Block && _pattern.SlotOf(read.Bay) == job.Slot ? read : null;
    }

    private ListedJob AtBay(ListedJob job, Cell blockCell, Cell bayCell)
    {
        var bays = Limits.Slot with { Most = _pattern!.BayOf((int)Limits.Slot.Most) };
        var (block, bay) = (BlockIn(blockCell), numbers.Whole(bayCell, bays));
        if (bay is null)
            faults.Add(bayCell.At, "bay", numbers.Refusal(bayCell, bays.Advice));
        else if (block is not null && _places!.BayFault(bay.Value, block) is { } fault)
            faults.Add(bayCell.At, "bay", fault);
        return job with { Block = block?.Id, Slot = _pattern.SlotOf(bay ?? 0), Bay = bay };
    }

    private ListedJob AtSlot(ListedJob job, Cell blockCell, Cell slotCell)
    {
        var slot = numbers.Whole(slotCell, Limits.Slot);
        if (slot is null)
            faults.Add(slotCell.At, "slot", numbers.Refusal(slotCell, Limits.Slot.Advice));
        if (slot > options.MeasuredSlots)
        {
            var advice = $"Write a slot from 1 to {options.MeasuredSlots}, or extend them.";
            faults.Add(slotCell.At, "slot", $"Slot {slot} has no travel times. {advice}");
        }

        if (_places is null)
            return job with { Block = blockCell.IsEmpty ? null : blockCell.Text, Slot = slot ?? 0 };

        var block = BlockIn(blockCell);
        var orBays = _pattern?.Bays == BayNumbering.OddEven ? " If these are bays, name the column \"bay\"." : "";
        if (slot > block?.Slots)
            faults.Add(slotCell.At, "slot", PlaceFaults.OutsideBlock(slot.Value, block) + orBays);
        return job with { Block = block?.Id, Slot = slot ?? 0 };
    }

    private Block? BlockIn(Cell cell)
    {
        var block = _places!.FindBlock(cell.Text) ?? _places.FindBlock(cell.Ascii);
        if (cell.IsEmpty)
            faults.Add(cell.At, "block", "The value is missing. Write a block's id.");
        else if (block is null)
            faults.Add(cell.At, "block", _places.UnknownBlock(cell.Text));
        return block;
    }
}
