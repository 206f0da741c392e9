using System.Collections.Immutable;
using YcActors.Formats.Tables;
using YcActors.Formats.Text;

namespace YcActors.Formats.Profiles;

/// <summary>How a week's trucks spread over its hours: a table of <c>hour_of_week</c>, from 0 for Monday 00:00, and <c>share</c>, in any unit.</summary>
internal static class WeekProfileFile
{
    private const int Hours = 7 * 24;
    private const string HourColumn = "hour_of_week";
    private const string ShareColumn = "share";

    private static readonly TableKind<Part> Kind = new("hour", [[HourColumn], [ShareColumn]])
    {
        Needs = [[Part.Hour], [Part.Share]],
        MostRows = 10 * Hours,
        Vital = [Part.Hour, Part.Share],
        IsStrict = true,
    };

    private static readonly Bounds Hour = new(0, Hours - 1, Whole: true);
    private static readonly Bounds Share = new(0, 1_000_000_000);

    private enum Part { Hour, Share }

    public static ImmutableArray<double> Read(string path, ReadingOptions options) => Parse(InputFile.ReadBytes(path), InputFile.NameOf(path), options);

    public static ImmutableArray<double> Parse(byte[] bytes, string name, ReadingOptions options)
    {
        var faults = new Faults(name, options.Warn);
        var table = Kind.BestIn(bytes, faults);
        if (!table.IsComplete)
            throw faults.Fatal($"There is no header here. Write {HourColumn},{ShareColumn} and then a line for each hour from 0 to {Hours - 1}.");

        var rows = table.Rows().Select(row => (Hour: row[Part.Hour], Share: row[Part.Share])).ToList();
        var numbers = new LocalNumbers(rows.Select(row => WithoutPercent(row.Share)), table.Sheet?.Separator, options);
        var shares = ReadShares(rows, numbers, faults);
        faults.ThrowIfAny();

        if (Enumerable.Range(0, Hours).Where(hour => shares[hour] is null).ToList() is [var first, ..] missing)
            throw faults.Fatal($"{missing.Count} of the week's {Hours} hours are missing, and the first is hour {first}. Give an hour without trucks a share of 0.");
        return shares.Any(share => share > 0)
            ? [.. shares.Select(share => share!.Value)]
            : throw faults.Fatal("Every share is 0, so no truck would come. Give some hour a share.");
    }

    private static double?[] ReadShares(List<(Cell Hour, Cell Share)> rows, LocalNumbers numbers, Faults faults)
    {
        double? Read(Cell cell, string column, Bounds bounds)
        {
            if (numbers.Read(cell) is { } number && bounds.Contains(number))
                return number;
            faults.Add(cell.At, column, numbers.Refusal(cell, bounds.Advice));
            return null;
        }

        var shares = new double?[Hours];
        foreach (var row in rows)
        {
            var share = Read(WithoutPercent(row.Share), ShareColumn, Share) / (row.Share.Text.EndsWith('%') ? 100 : 1);
            if (Read(row.Hour, HourColumn, Hour) is not { } hour)
                continue;
            if (shares[(int)hour] is not null)
                faults.Add(row.Hour.At, HourColumn, $"Hour {hour} is listed twice. Keep one of its lines.");
            shares[(int)hour] = share ?? 0;
        }

        return shares;
    }

    private static Cell WithoutPercent(Cell cell) => cell with { Text = cell.Text.TrimEnd('%').TrimEnd() };
}
