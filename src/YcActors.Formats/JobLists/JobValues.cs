using YcActors.Formats.Tables;
using YcActors.Formats.Terminals;
using YcActors.Formats.Text;
using YcActors.Formats.Times;
using YcActors.Yard.Layout;

namespace YcActors.Formats.JobLists;

/// <summary>The values of a job that need no other row to be understood: its place, service time and weight.</summary>
internal sealed class JobValues(LocalNumbers numbers, JobListOptions options, Faults faults)
{
    private readonly Dictionary<string, Block>? _blocks = options.Terminal?.Rows.SelectMany(row => row.Blocks).ToDictionary(block => block.Id);

    public ListedJob Read(JobRow row, string? after)
    {
        var slot = (int?)Number(row[Column.Slot], "slot", Limits.Slot);
        if (slot > options.MeasuredSlots)
            faults.Add(row[Column.Slot].At, "slot", $"Slot {slot} has no travel times. Write a slot from 1 to {options.MeasuredSlots}, or extend them.");

        return new(row[Column.Id].Text, BlockOf(row, slot), slot ?? 0, Arrival: default)
        {
            Service = row.Optional(Column.Service) is { } service ? ServiceOf(service, row.Header[Column.Service]!.UnitSeconds) : null,
            Weight = (row.Optional(Column.Weight) is { } weight ? Number(weight, "weight", Limits.Weight) : null) ?? 1,
            After = after,
        };
    }

    private string? BlockOf(JobRow row, int? slot)
    {
        var cell = row[Column.Block];
        if (_blocks is null)
            return cell.IsEmpty ? null : cell.Text;

        var block = _blocks.GetValueOrDefault(cell.Text) ?? OnlyBlockSpelt(cell.Ascii);
        if (block is null)
            faults.Add(cell.At, "block", cell.IsEmpty ? "The value is missing. Write a block's id." : PlaceFaults.UnknownBlock(cell.Text, _blocks.Keys));
        else if (slot > block.Slots)
            faults.Add(row[Column.Slot].At, "slot", PlaceFaults.OutsideBlock(slot.Value, block));
        return block?.Id;
    }

    private Block? OnlyBlockSpelt(string id) =>
        _blocks!.Values.Where(block => block.Id.Equals(id, StringComparison.OrdinalIgnoreCase)).ToList() is [var only] ? only : null;

    private TimeSpan? ServiceOf(Cell cell, double? unitSeconds)
    {
        // With one colon, 2:00 could be minutes or hours.
        var seconds = LocalNumbers.IsNumber(cell) ? numbers.Read(cell) * (unitSeconds ?? 1)
            : cell.Ascii.Count(':') == 2 ? (WrittenTime.Parse(cell.Ascii) is { Date: null, Offset: null } time ? time.Clock.TotalSeconds : null)
            : Durations.Parse(cell.Ascii)?.TotalSeconds;
        if (seconds is { } known && Limits.ServiceSeconds.Contains(known))
            return Durations.FromSeconds(known);
        faults.Add(cell.At, "service", numbers.Refusal(cell, $"Write seconds from 0 to {Limits.ServiceSeconds.Most}, or a duration such as 2m or 0:02:00."));
        return null;
    }

    private double? Number(Cell cell, string field, Bounds bounds)
    {
        if (numbers.Read(cell) is { } number && bounds.Contains(number))
            return number;
        faults.Add(cell.At, field, numbers.Refusal(cell, bounds.Advice));
        return null;
    }
}
