using YcActors.Formats.Tables;

namespace YcActors.Formats.JobLists;

/// <summary>One job as its file has it, whatever the format.</summary>
internal sealed record JobRow(Header Header, IReadOnlyList<Cell> Cells, Position At)
{
    /// <summary>Empty where the row has no such value.</summary>
    public Cell this[Column column] => Header[column] switch
    {
        null => new("", At),
        { Index: var index } when index >= Cells.Count => new("", At with { Column = index + 1 }),
        var heading => ClockDigits.Spelt(Cells[heading.Index], heading.Unit),
    };

    /// <summary>Null where an optional value is left out, in any of the usual ways.</summary>
    public Cell? Optional(Column column) =>
        this[column] is { IsBlank: false } cell && !cell.Is(Oddity.Error | Oddity.UnsavedFormula) ? cell : null;
}
