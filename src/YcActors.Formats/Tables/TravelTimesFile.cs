using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>Measured gantry seconds: a square table with no header, from slot (row) to slot (column).</summary>
internal static class TravelTimesFile
{
    private const int Sample = 1000, LongestNumber = 24;

    private static readonly int MostValues = Limits.ForMemory(2_250_000);
    private static readonly Bounds Seconds = new(0, 1_000_000_000);

    public static TimeSpan[][] Read(string path, ReadingOptions options) => Parse(InputFile.ReadBytes(path), InputFile.NameOf(path), options);

    public static TimeSpan[][] Parse(byte[] bytes, string name, ReadingOptions options)
    {
        var faults = new Faults(name, options.Warn);
        var sheet = Sheet.AllIn(bytes, faults).MaxBy(each => each.Stream.Take(Sample).Sum(NumbersIn))
            ?? throw faults.Fatal("The file is empty.");

        // Lines with no number above the table are its title.
        var (rows, values) = (new List<Cell[]>(), 0L);
        foreach (var row in sheet.Checked(faults).SkipWhile(row => NumbersIn(row) == 0))
        {
            values += row.Sum(cell => 1 + (cell.Text.Length / LongestNumber));
            rows.Add(values <= MostValues ? row : throw faults.Fatal(
                $"The table has more than {MostValues:N0} values. Give the times of fewer slots."));
        }

        if (rows is [])
            throw faults.Fatal("There are no travel times here. Write a square table of seconds, separated by commas, with no header.");

        var margin = rows.Min(row => Array.FindIndex(row, cell => !cell.IsEmpty));
        rows = rows.ConvertAll(row => row[margin..(Array.FindLastIndex(row, cell => !cell.IsEmpty) + 1)]);
        var isOblong = rows.TrueForAll(row => row.Length == rows[0].Length);
        foreach (var row in rows.Where(row => row.Length != rows.Count).Take(isOblong ? 1 : rows.Count))
            faults.Add(row[^1].At, "", $"The table has {rows.Count} rows, but this row has {row.Length} values. Make it square, with no header.");

        var numbers = new LocalNumbers(rows.SelectMany(row => row), sheet.Separator, options);
        TimeSpan[][] times = [.. rows.Select(row => Array.ConvertAll(row, cell => ReadTime(cell, numbers, faults)))];
        faults.ThrowIfAny();
        return times;
    }

    private static int NumbersIn(Cell[] row) => row.Count(LocalNumbers.IsNumber);

    private static TimeSpan ReadTime(Cell cell, LocalNumbers numbers, Faults faults)
    {
        if (numbers.Read(cell) is { } seconds && Seconds.Contains(seconds))
            return Durations.FromSeconds(seconds);
        faults.Add(cell.At, "travel time", numbers.Refusal(cell, "Write seconds, 0 or more."));
        return default;
    }
}
