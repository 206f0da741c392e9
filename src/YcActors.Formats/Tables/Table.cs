using System.Text.Json;

namespace YcActors.Formats.Tables;

/// <summary>The entries of a job list, an inventory or a move history, read one at a time.</summary>
internal sealed class Table<T>(TableKind<T> kind, bool isCodePageGuessed, Faults faults)
    where T : struct, Enum
{
    private const int CharactersInARow = 200, MostShapesChecked = 100;

    /// <summary>Null for JSON.</summary>
    public Sheet? Sheet { get; init; }

    public int TitleRows { get; init; }

    public IEnumerable<JsonItem> Json { private get; init; } = [];

    /// <summary>Whether the header has the columns that are needed.</summary>
    public bool IsComplete { get; init; } = true;

    /// <summary>Null for JSON, where each object has its own.</summary>
    public Header<T>? Header =>
        field ??= Sheet is null ? null : new(kind, Sheet.Checked(faults).ElementAt(TitleRows));

    /// <summary>The totals, footers and notes so far. A reader adds any that only it can tell.</summary>
    public RowCount Asides { get; } = new();

    public IEnumerable<TableRow<T>> Rows()
    {
        var odd = new OddCells<T>(kind, isCodePageGuessed, faults);
        var (count, length, isSound) = (0, 0L, true);
        foreach (var row in Sheet is null ? InJson() : InSheet(Sheet))
        {
            foreach (var cell in row?.Cells ?? [])
                length += cell?.Text.Length ?? 0;
            if (++count > kind.MostRows)
                throw faults.Fatal($"The file has more than {kind.MostRows:N0} {kind.Entry}s. Split it.");
            if (length > (long)CharactersInARow * kind.MostRows)
                throw faults.Fatal($"The values have more than {CharactersInARow} characters a row. Shorten them.");
            if (row is not null && odd.Check(row))
                yield return row;
            else
                isSound = false;
        }

        odd.WarnOfRows();
        Asides.Warn(faults, "This row is taken for totals or a note, and left out "
            + $"(lines that are no {kind.Entry}s: {Asides.Count}).");

        // Whatever refers to a row that was held back would be reported too.
        if (!isSound)
            faults.ThrowIfAny();
    }

    private IEnumerable<TableRow<T>?> InSheet(Sheet sheet)
    {
        var (header, isUnderHeader, total) = (Header!, true, default(TableRow<T>));
        header.Check(faults);
        foreach (var (index, cells) in sheet.Checked(faults, kind.RefusesJoinedRows).Index())
        {
            if (index < TitleRows)
                CheckTitle(header.RowOf(cells, cells[0].At));
            if (index <= TitleRows)
                continue;
            var again = header.RepeatedIn(cells);
            var other = again ?? (isUnderHeader ? header.WithUnits(cells) : null);
            (header, isUnderHeader) = (other ?? header, again is not null);
            if (other is not null || (header.RowOf(cells, cells[0].At) is var row && OddCells<T>.OnlyContinues(row)))
                continue;
            if (kind.IsAside(row, cells))
            {
                Asides.Add(row.At);
                if (Asides.Count > kind.MostRows)
                    throw faults.Fatal($"The file has more than {kind.MostRows:N0} lines that are no {kind.Entry}s.");
                continue;
            }

            CheckWidth(cells, header);
            if (total is not null)
                yield return total;
            total = index > TitleRows + 1 && row.IsNamedTotal() ? row : null;
            if (total is null)
                yield return row;
        }

        if (total is not null)
            Asides.Add(total.At);
    }

    // Null for an item that is no object.
    private IEnumerable<TableRow<T>?> InJson()
    {
        var (header, shapes) = (new Header<T>(kind, []), new HashSet<int>());
        foreach (var item in Json)
        {
            if (item.Kind != JsonValueKind.Object)
            {
                var advice = $"Write an object with the key \"{kind.NameOf(default)}\" and the others.";
                faults.Add(item.At, "", $"{item.Shown} is not a {kind.Entry}. {advice}");
                yield return null;
                continue;
            }

            var keys = item.Children.Select(member => member.Key);
            if (!keys.SequenceEqual(header.Cells.Select(cell => cell.Text)))
            {
                header = new(kind, [.. item.Children.Select(member => new Cell(member.Key, member.At))]);
                if (shapes.Count < MostShapesChecked && shapes.Add(keys.Aggregate(0, HashCode.Combine)))
                    header.Check(faults);
            }

            yield return header.RowOf([.. item.Children.Select(JsonRows.CellOf)], item.At);
        }
    }

    private void CheckTitle(TableRow<T> row)
    {
        Cell? Needed(Index group) => kind.Needs[group].Select(row.Optional).FirstOrDefault(cell => cell is not null);
        if (kind.IsWhole(row) && Needed(^1) is { } last && last.Text.Any(char.IsDigit) && !last.Text.Contains(' '))
        {
            var isSure = kind.IsStrict && LocalNumbers.IsNumber(last) && char.IsDigit(Needed(1)!.Text[0]);
            var message = $"This looks like a {kind.Entry}, but it is above the header. Move it down.";
            faults.AddOrWarn(isSure, row.At, "", message);
        }
    }

    // In text, a value beyond the last column means that the values before it have shifted. In a workbook it is a note.
    private void CheckWidth(Cell[] cells, Header<T> header)
    {
        if (cells.Length > header.Width && Sheet!.Separator is { } separator
            && cells.Skip(header.Width).FirstOrDefault(cell => !cell.IsEmpty) is { } extra)
        {
            var last = kind.HeadingOf(header.Cells[header.Width - 1]) is { } own ? kind.NameOf(own.Column) : "last one";
            faults.AddOrWarn(kind.IsStrict, extra.At, "", $"{extra.Quoted} has no column in the header. Add one, or "
                + $"put the {last} in quotes, like any value that contains \"{separator}\".");
        }
    }
}
