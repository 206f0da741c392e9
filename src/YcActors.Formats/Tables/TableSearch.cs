using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>Finds a table in a file: its format, its separator or sheet, and its header under any title.</summary>
internal static class TableSearch
{
    private const int LongestTitle = 100;

    /// <summary>The one table that is read, or else the nearest thing to one, whose header lacks columns.</summary>
    public static Table<T> BestIn<T>(this TableKind<T> kind, byte[] bytes, Faults faults)
        where T : struct, Enum
    {
        var tables = kind.AllIn(bytes, faults);
        var best = tables[0];
        if (best is not { IsComplete: true, Sheet: { Name: { } name } sheet })
            return best;

        var at = best.Header!.Cells[0].At;
        foreach (var other in tables.Skip(1).Where(table => table.IsComplete).Select(table => table.Sheet!))
        {
            var advice = other.IsHidden ? "It is hidden." : "Move it first to use it.";
            faults.Warn(at, "", $"The sheet \"{name}\" is read, and \"{other.Name}\" is not. {advice}");
        }

        if (sheet.IsHidden)
            faults.Warn(at, "", $"The sheet \"{name}\" is hidden, but only it has {kind.Entry}s, so it is read.");
        return best;
    }

    /// <summary>One for each worksheet that is not empty, with the best first. Text has only one.</summary>
    public static List<Table<T>> AllIn<T>(this TableKind<T> kind, byte[] bytes, Faults faults)
        where T : struct, Enum
    {
        var isGuess = !Workbook.IsOne(bytes) && TextDecoding.IsGuess(bytes);
        if (JsonRows.IsJson(bytes, faults.File))
            return [new(kind, isGuess, faults) { Json = JsonRows.Read(bytes, $"{kind.Entry}s", faults) }];

        // Only where each header stands is kept, since a workbook may have many wide sheets.
        var found = new List<(Sheet Sheet, int TitleRows, int Missing, int Known)>();
        foreach (var sheet in Sheet.AllIn(bytes, faults))
        {
            var best = (Sheet: sheet, TitleRows: 0, Missing: int.MaxValue, Known: 0);
            foreach (var (at, row) in sheet.Stream.Take(LongestTitle).Index())
            {
                if (new Header<T>(kind, row) is var header && header.Missing.Count() < best.Missing)
                    best = (sheet, at, header.Missing.Count(), header.Known);
                if (best.Missing == 0)
                    break;
            }

            if (best.Missing < int.MaxValue)
                found.Add(best);
            if (best.Missing == 0 && sheet.Name is null)
                break;
        }

        var ranked = found
            .OrderBy(each => (each.Missing, each.Sheet.IsHidden, kind.PrefersFullerSheet ? -each.Known : 0))
            .Select(each => new Table<T>(kind, isGuess, faults)
            {
                Sheet = each.Sheet,
                TitleRows = each.TitleRows,
                IsComplete = each.Missing == 0,
            });
        return found is []
            ? throw faults.Fatal("The file is empty.")
            : [.. ranked.Where((table, rank) => rank == 0 || table.Sheet!.Name is not null)];
    }
}
