using YcActors.Formats.Tables;
using YcActors.Formats.Terminals;
using YcActors.Formats.Text;
using YcActors.Yard.Layout;

namespace YcActors.Formats.JobLists;

/// <summary>Where a job is: from its block and slot, or from a position in the terminal's own writing.</summary>
internal sealed class JobPlaces(LocalNumbers numbers, JobListOptions options, LenientCells lenient, Faults faults)
{
    private readonly PositionPattern? _pattern = options.Terminal?.Positions;

    private readonly Dictionary<string, Block>? _blocks =
        options.Terminal?.Rows.SelectMany(row => row.Blocks).ToDictionary(block => block.Id);

    /// <summary>A job with its id and place, and nothing else yet.</summary>
    public ListedJob Read(JobRow row)
    {
        var job = new ListedJob(row[Column.Id].Text, null, 0, default)
        {
            Stack = lenient.Read(
                row, Column.Stack, cell => YardCells.StackIn(cell, numbers), "a stack's letter or number"),
            Tier = lenient.Read(row, Column.Tier, cell => numbers.Whole(cell, Limits.Tier), "a tier's number"),
        };

        var (slot, written) = (row[Column.Slot], row[Column.Position]);
        var hasSlot = !slot.IsEmpty && row.HeadingOf(Column.Slot)!.Column == Column.Slot;
        if (_pattern?.Parse(written.Ascii) is { } same && row.RepeatsBay(Column.Slot, same)
            && row[Column.Block].Text.Equals(same.Block, StringComparison.OrdinalIgnoreCase))
        {
            return AtPosition(job, same, written);
        }

        var isSlotNumber = LocalNumbers.IsNumber(written) && (_pattern is null || !row[Column.Block].IsEmpty);
        if (written.IsEmpty || isSlotNumber || (hasSlot && (_pattern is null || !row[Column.Block].IsEmpty)))
        {
            var number = slot.IsEmpty && isSlotNumber ? written : slot;
            return WithPositionBeside(AtSlot(job, row[Column.Block], number), row);
        }

        if (_pattern?.Parse(written.Ascii) is { } position)
            return AtPosition(job, position, written);
        faults.Add(written.At, "position", $"{written.Quoted} is not allowed. " + (_pattern, options.Terminal) switch
        {
            ({ } pattern, _) => $"Write it as the terminal file does: {pattern.Text}",
            (_, null) => "Write the slot's number. Only commands that take --terminal can read a whole position.",
            _ => "Write the slot's number, or describe such positions in the terminal file's \"positions\".",
        });
        return job;
    }

    private static ListedJob With(ListedJob job, YardPosition position) =>
        job with { Bay = position.Bay, Stack = position.Stack ?? job.Stack, Tier = position.Tier ?? job.Tier };

    private ListedJob AtPosition(ListedJob job, YardPosition position, Cell cell)
    {
        var (block, slot) = (FindBlock(position.Block), _pattern!.SlotOf(position.Bay));
        if (block is null)
        {
            faults.Add(cell.At, "position", PlaceFaults.UnknownBlock(position.Block, _blocks!.Keys));
        }
        else if (slot < 1 || slot > block.Slots)
        {
            var bays = $"whose bays run from 1 to {_pattern.BayOf(block.Slots)}";
            faults.Add(cell.At, "position", $"Bay {position.Bay} is outside block {block.Id}, {bays}.");
        }

        return With(job, position) with { Block = block?.Id, Slot = slot };
    }

    // Block and slot decide. A position that says the same adds its stack and tier.
    private ListedJob WithPositionBeside(ListedJob job, JobRow row)
    {
        if (_pattern is null || LocalNumbers.IsNumber(row[Column.Position]))
            return job;
        return lenient.Read(row, Column.Position, Agreeing, "the place that block and slot give") is { } position
            ? With(job, position)
            : job;

        YardPosition? Agreeing(Cell cell) => _pattern.Parse(cell.Ascii) is { } read
            && FindBlock(read.Block)?.Id == job.Block && _pattern.SlotOf(read.Bay) == job.Slot ? read : null;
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

        if (_blocks is null)
            return job with { Block = blockCell.IsEmpty ? null : blockCell.Text, Slot = slot ?? 0 };

        var block = _blocks.GetValueOrDefault(blockCell.Text) ?? FindBlock(blockCell.Ascii);
        if (blockCell.IsEmpty)
            faults.Add(blockCell.At, "block", "The value is missing. Write a block's id.");
        else if (block is null)
            faults.Add(blockCell.At, "block", PlaceFaults.UnknownBlock(blockCell.Text, _blocks.Keys));
        else if (slot > block.Slots)
            faults.Add(slotCell.At, "slot", PlaceFaults.OutsideBlock(slot.Value, block));
        return job with { Block = block?.Id, Slot = slot ?? 0 };
    }

    private Block? FindBlock(string id) => _blocks!.GetValueOrDefault(id)
        ?? (_blocks!.Values.Where(block => block.Id.Equals(id, StringComparison.OrdinalIgnoreCase)).ToList()
            is [var only] ? only : null);
}
