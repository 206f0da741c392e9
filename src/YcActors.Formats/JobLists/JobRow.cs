using YcActors.Formats.Tables;

namespace YcActors.Formats.JobLists;

/// <summary>One job as its file has it, whatever the format.</summary>
internal sealed record JobRow(Header Header, IReadOnlyList<Cell> Cells, Position At)
{
    /// <summary>Empty where the row has no such value.</summary>
    public Cell this[Column column] => Header[column] switch
    {
        null => new("", At),
        { Index: var index } => index < Cells.Count ? Cells[index] : new("", At with { Column = index + 1 }),
    };

    /// <summary>Null where an optional value is left out, in any of the usual ways.</summary>
    public Cell? Optional(Column column) =>
        this[column] is var cell && cell.Ascii.ToLowerInvariant() is not ("" or "-" or "n/a" or "null") ? cell : null;
}
