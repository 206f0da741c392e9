using YcActors.Formats.Times;

namespace YcActors.Formats.MoveLogs.Reading;

/// <summary>A date and time whose date may still be read in several ways. The default is no time at all.</summary>
internal readonly record struct Stamp(WrittenDate? Date, int Seconds)
{
    public DateTime? In(DateOrder order) => Date?.In(order)?.ToDateTime(default).AddSeconds(Seconds);
}

/// <summary>One row of a move history: a container's way from one place to another. What it omits is empty.</summary>
internal sealed class Move
{
    public required MoveSource Source { get; init; }

    public required int Line { get; init; }

    public required string From { get; init; }

    public required string To { get; init; }

    /// <summary>The machine that lifted the box at <see cref="From"/>.</summary>
    public required string Fetcher { get; init; }

    public required string Carrier { get; init; }

    /// <summary>The machine that set it down at <see cref="To"/>.</summary>
    public required string Putter { get; init; }

    public required string Container { get; init; }

    /// <summary>Whether the box is 40 feet or longer.</summary>
    public required bool? IsLong { get; init; }

    public required Stamp CompletedStamp { private get; init; }

    public required Stamp FetchedStamp { private get; init; }

    public required Stamp ArrivedStamp { private get; init; }

    /// <summary>Whether no second machine is named, so that the box was not carried away from the first.</summary>
    public bool IsByOneMachine => Fetcher != "" && (Carrier == "" || Carrier == Fetcher)
        && (Putter == "" || Putter == Fetcher);

    public DateTime? Completed => CompletedStamp.In(Source.Dates.Order);

    /// <summary>Null also where the stamp cannot be true: after the completion, or many hours before it.</summary>
    public DateTime? Fetched => FetchedStamp.In(Source.Dates.Order) is { } time
        && Completed - time is { Ticks: >= 0, TotalHours: < 12 } ? time : null;

    /// <summary>When a vehicle reached a crane. The log does not say at which end of the move.</summary>
    public DateTime? Arrived => ArrivedStamp.In(Source.Dates.Order);

    public string Where => $"{Source.Name}, line {Line}";
}

/// <summary>A file, or one sheet of a workbook.</summary>
internal sealed class MoveSource(string name)
{
    public string Name => name;

    /// <summary>Those of its completion times.</summary>
    public DateCounts Dates { get; } = new([]);
}
