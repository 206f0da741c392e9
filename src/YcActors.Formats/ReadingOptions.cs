namespace YcActors.Formats;

internal enum DateOrder { DayFirst, MonthFirst, YearFirst }

internal enum TimeUnit { Seconds, Days }

/// <summary>What settles the spellings that a file leaves open. Each is found from the file where it is null.</summary>
internal record ReadingOptions
{
    /// <summary>A point or a comma.</summary>
    public char? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>What a time that is a plain number counts. Spreadsheets count days.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>Told of whatever was assumed or left out.</summary>
    public Action<string>? Warn { get; init; }
}
