using YcActors.Formats.Tables;

namespace YcActors.Formats.JobLists;

/// <summary>What a workbook hides, merges or has not computed, in the columns that are read.</summary>
internal static class OddCells
{
    private static readonly Column[] Columns = Enum.GetValues<Column>();

    /// <summary>Whether a row is only the second line of a job whose cells are merged over both.</summary>
    public static bool OnlyContinuesJob(JobRow row) => row[Column.Id].Is(Oddity.MergedFromAbove)
        && Columns.All(column => row[column].IsEmpty || row[column].Is(Oddity.MergedFromAbove));

    public static void Check(List<JobRow> rows, Header header, Faults faults)
    {
        var before = faults.Count;
        foreach (var column in Columns.Where(column => header[column] is not null).DistinctBy(column => header[column]))
        {
            var (name, cells) = (Header.NameOf(column), rows.ConvertAll(row => row[column]));
            var faulty = cells.Where(cell => FaultOf(cell) is not null);
            if (column <= Column.Date)
                faulty.ToList().ForEach(cell => faults.Add(cell.At, name, FaultOf(cell)!));
            else if (faulty.FirstOrDefault() is { } first)
                faults.Warn(first.At, name, $"{FaultOf(first)} Such values are not read.");
            if (cells.Find(cell => cell.Is(Oddity.HiddenColumn)) is { } hidden)
                faults.Warn(hidden.At, name, "This column is hidden, but it is read. Delete it to leave it out.");
        }

        Warn(Oddity.HiddenRow, "hidden or filtered out");
        Warn(Oddity.StruckOut, "struck out");

        // Each of these cells would be reported again, as a value that is missing or not allowed.
        if (faults.Count > before)
            faults.ThrowIfAny();

        void Warn(Oddity oddity, string state)
        {
            if (rows.FindAll(row => Columns.Any(column => row[column].Is(oddity))) is [var first, ..] odd)
            {
                var others = odd.Count > 1 ? $", and so are {odd.Count - 1} more" : "";
                faults.Warn(first.At, "", $"This job is {state}{others}. All are read. Delete a row to leave it out.");
            }
        }
    }

    private static string? FaultOf(Cell cell) =>
        cell.Is(Oddity.Error) ? $"{cell.Quoted} is not allowed. Mend the formula, or write a value."
        : cell.Is(Oddity.UnsavedFormula)
            ? $"The formula {cell.Quoted} has no saved value. Open the workbook in a spreadsheet, and save it again."
        : cell.Is(Oddity.MergedFromLeft) ? "This cell is merged with the one to its left. Unmerge them."
        : null;
}
