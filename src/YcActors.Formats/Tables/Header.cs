using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>What the cells of a header row, or the keys of a JSON object, mean.</summary>
internal sealed class Header<T>
    where T : struct, Enum
{
    // Comparing spellings is slow, and a header may have thousands of names.
    private const int MostCompared = 500;

    private readonly TableKind<T> _kind;
    private readonly Cell[] _cells;
    private readonly Heading<T>?[] _headings, _chosen;
    private readonly int[] _places;

    public Header(TableKind<T> kind, Cell[] cells)
    {
        (_kind, _cells, _headings) = (kind, cells, Array.ConvertAll(cells, kind.HeadingOf));
        _places = [.. Enumerable.Repeat(-1, kind.Columns.Length)];
        for (var at = 0; at < cells.Length; at++)
        {
            if (_headings[at] is { } heading && !(Has(heading.Column) && RankOf(heading.Column) <= heading.Rank))
                PlaceOf(heading.Column) = at;
        }

        foreach (var (column, standIn) in kind.StandIns.Where(pair => !Has(pair.Column)))
            PlaceOf(column) = PlaceOf(standIn);
        _chosen = Array.ConvertAll(_places, at => at < 0 ? null : _headings[at]);
        Width = Array.FindLastIndex(cells, cell => !cell.IsEmpty) + 1;
    }

    public IReadOnlyList<Cell> Cells => _cells;

    public int Width { get; }

    public int Known => _places.Count(at => at >= 0);

    /// <summary>The first column of each needed group that it lacks.</summary>
    public IEnumerable<T> Missing => _kind.Needs.Where(group => !group.Any(Has)).Select(group => group[0]);

    public Cell? this[T column] => _cells.ElementAtOrDefault(PlaceOf(column));

    public bool Has(T column) => PlaceOf(column) >= 0;

    /// <summary>Keeps only the cells that are read.</summary>
    public TableRow<T> RowOf(Cell[] cells, Position at)
    {
        var kept = new Cell?[_places.Length];
        for (var column = 0; column < kept.Length; column++)
        {
            kept[column] = _places[column] is var place && place < 0 ? null
                : place < cells.Length ? ClockDigits.Spelt(cells[place], _chosen[column]!.Unit)
                : new("", at with { Column = place + 1 });
        }

        return new(kept, _chosen, at);
    }

    /// <summary>The header that this row is, as on a report's next page or where files were pasted together.</summary>
    public Header<T>? RepeatedIn(Cell[] row) =>
        _kind.Needs[0].Any(column => row.ElementAtOrDefault(PlaceOf(column)) is { } cell && IsName(cell))
        && new Header<T>(_kind, row) is var again && !again.Missing.Any() ? again : null;

    /// <summary>This header with the units from the row below it, or null if that row has anything else.</summary>
    public Header<T>? WithUnits(Cell[] below)
    {
        Cell[] named = [.. _cells];
        foreach (var at in _places.Where(at => at >= 0 && at < below.Length))
        {
            var unit = below[at].Is(Oddity.MergedFromAbove) ? "" : Spelling.Plain(below[at].Ascii);
            var withUnit = _cells[at] with { Text = $"{_cells[at].Text} {unit}".TrimEnd() };
            var column = _headings[at]!.Column;
            if (_kind.Timed.Contains(column) && _kind.HeadingOf(withUnit)?.Column.Equals(column) == true)
                named[at] = withUnit;
            else if (!UnitWords.SaysNothing(unit) && (_kind.Measured.Contains(column) || !UnitWords.IsOne(below[at])))
                return null;
        }

        return new(_kind, named);
    }

    /// <summary>The cell that is this column's name misspelt.</summary>
    public Cell? NearMiss(T column) => _cells.Take(MostCompared)
        .Where((cell, at) => _headings[at] is null && !IsOfTheBox(Spelling.Plain(cell.Text)))
        .FirstOrDefault(cell => Spelling.Nearest(cell.Ascii, [_kind.NameOf(column)]) is not null);

    /// <summary>Reports the columns whose values would otherwise be passed over in silence.</summary>
    public void Check(Faults faults)
    {
        foreach (var (cell, heading) in _cells.Zip(_headings))
        {
            if (heading is null || this[heading.Column] is not { } chosen || ReferenceEquals(chosen, cell))
                continue;
            var (name, rank) = (_kind.NameOf(heading.Column), RankOf(heading.Column));
            if (heading.Rank == rank)
            {
                var isFault = _kind.IsStrict && _kind.Vital.Contains(heading.Column);
                faults.AddOrWarn(isFault, cell.At, name, $"{cell.Quoted} is given twice. Remove or rename one.");
            }
            else if (rank > 0)
            {
                var advice = $"Rename it to \"{name}\" to use it.";
                faults.Warn(cell.At, name, $"{cell.Quoted} is not read, and {chosen.Quoted} is. {advice}");
            }
        }

        foreach (var column in _kind.Suggested.Where(column => !Has(column)))
        {
            if (NearMiss(column) is { } cell)
                faults.Warn(cell.At, "", $"{cell.Quoted} is not read. Did you mean \"{_kind.NameOf(column)}\"?");
        }
    }

    // Renaming "weight (kg)" or "height" would make the heaviest or tallest box the most urgent.
    private static bool IsOfTheBox(string name) =>
        name is not ("weights" or "weighting" or "weightfactor") && name.Contains("eight", StringComparison.Ordinal);

    private bool IsName(Cell cell) => !cell.IsEmpty && !cell.Is(Oddity.MergedFromAbove)
        && (_kind.HeadingOf(cell) is not null || _cells.Take(MostCompared).Any(name => name.Text == cell.Text));

    private ref int PlaceOf(T column) => ref _places[TableKind<T>.IndexOf(column)];

    private int RankOf(T column) => _headings[PlaceOf(column)]!.Rank;
}
