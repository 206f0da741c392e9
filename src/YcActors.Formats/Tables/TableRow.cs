namespace YcActors.Formats.Tables;

/// <summary>One job, container or move as its file has it, whatever the format.</summary>
/// <param name="cells">By column, and null where the table has no such column.</param>
internal sealed class TableRow<T>(Cell?[] cells, Heading<T>?[] headings, Position at)
    where T : struct, Enum
{
    public Position At => at;

    public Cell?[] Cells => cells;

    /// <summary>Empty where the row has no such value.</summary>
    public Cell this[T column] => cells[TableKind<T>.IndexOf(column)] ?? new("", at);

    public Heading<T>? HeadingOf(T column) => headings[TableKind<T>.IndexOf(column)];

    /// <summary>Null where a value is left out, in any of the usual ways.</summary>
    public Cell? Optional(T column) => cells[TableKind<T>.IndexOf(column)] is { IsBlank: false } cell
        && !cell.Is(Oddity.Error | Oddity.UnsavedFormula | Oddity.NoText) ? cell : null;
}
