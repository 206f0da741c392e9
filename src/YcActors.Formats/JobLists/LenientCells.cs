using YcActors.Formats.Tables;

namespace YcActors.Formats.JobLists;

/// <summary>
/// Reads the columns whose names a list may use for something else, as with a <c>kind</c> of "reefer". A value that
/// means nothing here is passed over, with one warning for its column.
/// </summary>
internal sealed class LenientCells(Faults faults)
{
    public T? Named<T>(JobRow row, Column column, string expected)
        where T : struct, Enum => Read(row, column, cell => Choices.Named<T>(cell.Ascii), expected);

    public T? Read<T>(JobRow row, Column column, Func<Cell, T?> read, string expected)
        where T : struct
    {
        if (row.Optional(column) is not { } cell)
            return null;
        var value = read(cell);
        if (value is null)
        {
            var name = JobColumns.Kind.NameOf(column);
            faults.WarnOnce(cell.At, name, $"{cell.Quoted} is not {expected}. Such values are not read.");
        }

        return value;
    }
}
