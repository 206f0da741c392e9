using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>What a file hides, merges, garbles or has not computed, in the columns that are read.</summary>
/// <param name="isCodePageGuessed">Whether the file is text, and no Unicode.</param>
internal sealed class OddCells<T>(TableKind<T> kind, bool isCodePageGuessed, Faults faults)
    where T : struct, Enum
{
    private readonly RowCount _hidden = new(), _struck = new();

    /// <summary>Whether a row is only the second line of an entry whose cells are merged over both.</summary>
    public static bool OnlyContinues(TableRow<T> row) => row[default].Is(Oddity.MergedFromAbove)
        && Array.TrueForAll(row.Cells, cell => cell is null || cell.IsEmpty || cell.Is(Oddity.MergedFromAbove));

    /// <summary>False if a fault was reported.</summary>
    public bool Check(TableRow<T> row)
    {
        var (before, all) = (faults.Count, Oddity.None);
        foreach (var column in kind.Columns)
        {
            if (row.Cells[TableKind<T>.IndexOf(column)] is not { Oddities: not Oddity.None } cell)
                continue;
            var name = kind.NameOf(column);
            all |= cell.Oddities;
            var fault = kind.Flags.Contains(column) ? null : FaultOf(cell);
            if (fault is not null && kind.Vital.Contains(column))
                faults.Add(cell.At, name, fault);
            else if (fault is not null)
                faults.WarnOnce(cell.At, name, $"{fault} Such values are not read.");
            if (cell.Is(Oddity.HiddenColumn))
                faults.WarnOnce(cell.At, name, "This column is hidden, but it is read. Delete it to leave it out.");
        }

        if (all.HasFlag(Oddity.HiddenRow))
            _hidden.Add(row.At);
        if (all.HasFlag(Oddity.StruckOut))
            _struck.Add(row.At);
        if (isCodePageGuessed && row[default] is var id && TextDecoding.LooksGarbled(id.Text))
        {
            faults.WarnOnce(id.At, kind.NameOf(default), "The file is not UTF-8, so Windows-1252 is assumed, which "
                + $"gives {id.Quoted}. If that is wrong, save it as UTF-8.");
        }

        return faults.Count == before;
    }

    public void WarnOfRows()
    {
        foreach (var (rows, state) in new[] { (_hidden, "hidden or filtered out"), (_struck, "struck out") })
        {
            var others = rows.Count > 1 ? $", and so are {rows.Count - 1} more" : "";
            rows.Warn(faults, $"This {kind.Entry} is {state}{others}. All are read. Delete a row to leave it out.");
        }
    }

    private static string? FaultOf(Cell cell) =>
        cell.Is(Oddity.Error) ? $"{cell.Quoted} is not allowed. Mend the formula, or write a value."
        : cell.Is(Oddity.UnsavedFormula)
            ? $"The formula {cell.Quoted} has no saved value. Open the workbook in a spreadsheet, and save it again."
        : cell.Is(Oddity.MergedFromLeft) ? "This cell is merged with the one to its left. Unmerge them."
        : cell.Is(Oddity.NoText) ? $"{cell.Quoted} is not allowed. Write one number, or text in quotes."
        : null;
}
