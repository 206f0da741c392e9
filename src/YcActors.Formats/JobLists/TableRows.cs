using YcActors.Formats.Tables;
using YcActors.Formats.Text;

namespace YcActors.Formats.JobLists;

/// <summary>Finds the job list in a CSV file or a workbook.</summary>
internal static class TableRows
{
    private const int LongestTitle = 100;

    public static (List<JobRow> Rows, char? Separator) Read(IEnumerable<Sheet> sheets, bool needsBlock, Faults faults)
    {
        var tables = sheets.Where(sheet => sheet.Rows.Count > 0).Select(FindHeader)
            .OrderBy(table => table.Header.Missing.Count()).ThenBy(table => table.Sheet.IsHidden).ToList();
        if (tables is not [var (sheet, header, titleRows), ..])
            throw faults.Fatal("The file is empty.");

        var names = sheet.Rows[titleRows];
        sheet.CheckQuotes(faults);
        if (header.Missing.Count() == Header.Required.Length)
            throw faults.Fatal(names[0].At, $"There is no header. Begin with the columns' names, as in id,arrival,{(needsBlock ? "block," : "")}slot.");
        var lacksBlock = needsBlock && header[Column.Block] is null && header[Column.Position] is null;
        foreach (var column in lacksBlock ? header.Missing.Append(Column.Block) : header.Missing)
            ReportMissing(column, header, names[0].At, needsBlock, faults);
        faults.ThrowIfAny();

        header.Check(faults);
        foreach (var other in tables.Skip(1).Where(table => table.Sheet.Name is not null && !table.Header.Missing.Any()))
        {
            var advice = other.Sheet.IsHidden ? "It is hidden." : "Move it first to use it.";
            var which = $"The sheet \"{sheet.Name}\" is read, and \"{other.Sheet.Name}\" is not.";
            faults.Warn(names[0].At, "", $"{which} {advice}");
        }

        if (sheet.IsHidden)
            faults.Warn(names[0].At, "", $"The sheet \"{sheet.Name}\" is hidden, but only it has jobs, so it is read.");
        foreach (var title in sheet.Rows.Take(titleRows).Where(row => LooksLikeJob(new JobRow(header, row, row[0].At))))
            faults.Add(title[0].At, "", "This looks like a job, but it is above the header. Move it down.");

        var withUnits = sheet.Rows.ElementAtOrDefault(titleRows + 1) is { } below ? header.WithUnits(below) : null;
        var rows = sheet.Rows.Skip(titleRows + (withUnits is null ? 1 : 2))
            .Select(row => new JobRow(withUnits ?? header, row, row[0].At)).ToList();
        CheckWidths(rows, Array.FindLastIndex(names, cell => !cell.IsEmpty) + 1, sheet, faults);
        rows.RemoveAll(OddCells.OnlyContinuesJob);
        DropTotals(rows, faults);
        OddCells.Check(rows, header, faults);
        return (rows, sheet.Separator);
    }

    private static (Sheet Sheet, Header Header, int TitleRows) FindHeader(Sheet sheet)
    {
        var best = (sheet, Header: new Header(sheet.Rows[0]), 0);
        for (var at = 1; at < Math.Min(sheet.Rows.Count, LongestTitle) && best.Header.Missing.Any(); at++)
        {
            if (new Header(sheet.Rows[at]) is var header && header.Missing.Count() < best.Header.Missing.Count())
                best = (sheet, header, at);
        }

        return best;
    }

    private static void ReportMissing(Column column, Header header, Position at, bool needsBlock, Faults faults)
    {
        var name = Header.NameOf(column);
        if (header.NearMiss(column) is { } cell)
            faults.Add(cell.At, name, $"There is no column \"{name}\". If {cell.Quoted} is it, rename that.");
        else
            faults.Add(at, name, $"There is no column \"{name}\". The header needs id, arrival{(needsBlock ? ", block" : "")} and slot.");
    }

    private static bool LooksLikeJob(JobRow row) =>
        LocalNumbers.IsNumber(row[Column.Slot]) && !row[Column.Id].IsEmpty && row[Column.Arrival].Text is [>= '0' and <= '9', ..];

    // In text, a value beyond the last column means that the values before it have shifted. In a workbook it is a note.
    private static void CheckWidths(List<JobRow> rows, int width, Sheet sheet, Faults faults)
    {
        foreach (var extra in rows.Select(row => row.Cells.Skip(width).FirstOrDefault(cell => !cell.IsEmpty)))
        {
            if (extra is not null && sheet.Separator is { } separator)
                faults.Add(extra.At, "", $"{extra.Quoted} has no column in the header. Add one, or quote the values that contain \"{separator}\".");
        }
    }

    private static void DropTotals(List<JobRow> rows, Faults faults)
    {
        if (rows is not [_, .., var last])
            return;
        var label = last.Optional(Column.Id) ?? last.Cells.First(cell => !cell.IsEmpty);
        if (Spelling.Plain(label.Text) is "total" or "totals" or "grandtotal" or "sum" or "summe")
        {
            faults.Warn(last.At, "", "This row is taken for totals and left out. If it is a job, give it another id.");
            rows.RemoveAt(rows.Count - 1);
        }
    }
}
