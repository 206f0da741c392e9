using System.Text.RegularExpressions;
using YcActors.Formats.Tables;
using YcActors.Formats.Text;

namespace YcActors.Formats.Times;

/// <summary>A cell that holds a time: either a span from when the crane is free, or a reading of a clock.</summary>
internal sealed record TimeCell(Cell Cell, string Field, TimeSpan? Elapsed, WrittenTime? Written);

/// <summary>Reads the times of one column. What a plain number counts is decided for the column as a whole.</summary>
internal sealed partial class TimeColumn
{
    private const string Advice = "Write seconds, a clock time such as 08:30, or a date and time such as 2026-03-14 08:30:00.";

    private static readonly Bounds ElapsedSeconds = new(-3e8, 3e8);
    private static readonly Bounds LikelyDays = new(36_526, 73_051); // The years 2000 to 2099.
    private static readonly Bounds DayFractions = new(0, 2);

    private readonly TimeReader _reader = new();
    private readonly LocalNumbers _numbers;
    private readonly Faults _faults;

    public TimeColumn(List<Cell> cells, string field, LocalNumbers numbers, TimeUnit? unit, Faults faults)
    {
        (_numbers, _faults) = (numbers, faults);
        Unit = unit ?? GuessUnit(cells.FindAll(cell => numbers.Read(cell) is not null), field);
    }

    public TimeUnit Unit { get; }

    /// <summary>Null if a fault was reported.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="field">What faults call it.</param>
    /// <param name="unitSeconds">The unit that the header gives, if it does.</param>
    public TimeCell? Read(Cell cell, string field, double? unitSeconds)
    {
        var (elapsed, written) = _numbers.Read(cell) switch
        {
            null when LocalNumbers.IsNumber(cell) => default((TimeSpan?, WrittenTime?)),
            null => Durations.Parse(cell.Ascii) is { } duration ? (duration, null) : (null, _reader.Read(cell.Ascii)),
            { } days when Unit == TimeUnit.Days && unitSeconds is null =>
                (null, DayFractions.Contains(days) ? new(TimeReader.SpanOf(days)) : _reader.OfDays(days)),
            { } count when count * (unitSeconds ?? 1) is var seconds && ElapsedSeconds.Contains(seconds) =>
                (Durations.FromSeconds(seconds), null),
            { } count => (null, _reader.OfUnix(count * (unitSeconds ?? 1)) ?? WrittenTime.Parse(cell.Ascii)),
        };
        if (elapsed is not null || written is not null)
            return new(cell, field, elapsed, written);
        _faults.Add(cell.At, field, _numbers.Refusal(cell, Advice));
        return null;
    }

    private TimeUnit GuessUnit(List<Cell> cells, string field)
    {
        var values = cells.ConvertAll(cell => _numbers.Read(cell)!.Value);
        if (values.TrueForAll(value => value == 0))
            return TimeUnit.Seconds;

        // Seconds are not written finer than a millisecond, and a list's trucks do not all come in a few seconds, half a day ahead.
        var finerThanMs = values.Exists(value => Math.Abs(Math.Round(value, 3) - value) > 1e-9);
        var likeDates = values.TrueForAll(LikelyDays.Contains) && values.Max() - values.Min() < 32
            && !values.TrueForAll(double.IsInteger);
        if (finerThanMs && (likeDates
            || values.TrueForAll(days => DayFractions.Contains(days) && TimeReader.SpanOf(days).Milliseconds == 0)))
            return TimeUnit.Days;

        var padded = cells.Find(cell => cell.Text is ['0', _, _, _, ..]);
        if (likeDates)
            _faults.Add(cells[0].At, field, $"{cells[0].Quoted} may be seconds or a spreadsheet's date. Add --time-unit seconds or --time-unit days.");
        else if (padded is not null && cells.TrueForAll(cell => ClockWithoutColon().IsMatch(cell.Text)))
            _faults.Add(padded.At, field, $"{padded.Quoted} may be seconds or a clock time. Write clock times with a colon, or add --time-unit seconds.");
        return TimeUnit.Seconds;
    }

    [GeneratedRegex("^([01][0-9]|2[0-3])[.]?[0-5][0-9]$")]
    private static partial Regex ClockWithoutColon();
}
