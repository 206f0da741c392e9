namespace YcActors.Formats.Tables;

/// <summary>Cells that a workbook shows as one. Only the first holds the value.</summary>
internal readonly record struct Merge(Position First, Position Last)
{
    private int Width => Last.Column - First.Column + 1;

    /// <summary>The rows as their reader sees them: a value that spans several rows stands in each.</summary>
    /// <param name="merges">In any order.</param>
    /// <param name="rows">From the top, and none of them empty.</param>
    public static IEnumerable<Cell[]> Spread(IEnumerable<Merge> merges, IEnumerable<Cell[]> rows)
    {
        var coming = new Queue<Merge>(merges.OrderBy(merge => merge.First.Line));
        var open = new List<(Merge Merge, Cell Value)>();
        foreach (var written in rows)
        {
            var (row, line) = (written, written[0].At.Line);
            open.RemoveAll(passed => passed.Merge.Last.Line < line);
            while (coming.TryPeek(out var next) && next.First.Line <= line)
            {
                var value = coming.Dequeue().First.Line == line ? row.ElementAtOrDefault(next.First.Column - 1) : null;
                if (value is { IsEmpty: false })
                    open.Add((next, value));
            }

            if (open.Count > 0)
            {
                if (open.Sum(each => Math.Max(1L, each.Merge.Width)) > Sheet.MostColumns)
                    throw new InvalidDataException("Its merged cells overlap.");
                var lacking = Math.Max(0, open.Max(each => each.Merge.Last.Column) - row.Length);
                row = [.. row, .. Enumerable.Range(row.Length + 1, lacking).Select(at => new Cell("", new(line, at)))];
            }

            foreach (var (merge, value) in open)
                merge.Cover(row, value);
            yield return row;
        }
    }

    private void Cover(Cell[] row, Cell value)
    {
        var line = row[0].At.Line;
        if (line > First.Line)
        {
            var oddities = (value.Oddities & ~Oddity.HiddenRow) | Oddity.MergedFromAbove;
            row[First.Column - 1] = value with { At = new(line, First.Column), Oddities = oddities };
        }

        // Whether the value is meant for the columns beside it too, nobody can tell.
        for (var column = First.Column + 1; column <= Last.Column; column++)
            row[column - 1] = new("", new(line, column)) { Oddities = Oddity.MergedFromLeft };
    }
}
