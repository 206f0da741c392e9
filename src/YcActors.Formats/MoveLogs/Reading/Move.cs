using YcActors.Formats.Times;
using YcActors.Yard;

namespace YcActors.Formats.MoveLogs.Reading;

/// <summary>A date and time whose date may still be read in several ways. The default is no time at all.</summary>
internal readonly record struct Stamp(WrittenDate? Date, int Seconds, bool HasOffset = false)
{
    public DateTime? In(DateOrder order) => Date?.In(order)?.ToDateTime(default).AddSeconds(Seconds);

    /// <summary>In a log that is read with a zone, a stamp that has an offset is in UTC already.</summary>
    public Showings ShowingsIn(DateOrder order, TimeZoneInfo zone) =>
        (HasOffset ? TimeZoneInfo.Utc : zone).ShowingsOf(In(order)!.Value);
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

    /// <summary>Some exports name the quay crane only in a column of its own.</summary>
    public required string QuayCrane { get; init; }

    /// <summary>The call of its vessel, barge or truck.</summary>
    public required string Visit { get; init; }

    /// <summary>Whether the box is 40 feet or longer.</summary>
    public required bool? IsLong { get; init; }

    public required Stamp CompletedStamp { private get; set; }

    public required Stamp FetchedStamp { private get; set; }

    public required Stamp ArrivedStamp { private get; set; }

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

    public bool IsInLocalTime => !CompletedStamp.HasOffset;

    public Showings CompletedIn(TimeZoneInfo zone) => CompletedStamp.ShowingsIn(Source.Dates.Order, zone);

    /// <summary>Where the clocks showed one of its other times twice, the later is meant, if that can be.</summary>
    public void TellInUtc(TimeZoneInfo zone, DateTimeOffset completed)
    {
        (CompletedStamp, FetchedStamp, ArrivedStamp) = (Told(CompletedStamp), Told(FetchedStamp), Told(ArrivedStamp));

        Stamp Told(Stamp stamp)
        {
            if (stamp.In(Source.Dates.Order) is null)
                return stamp;
            var (first, second) = stamp.ShowingsIn(Source.Dates.Order, zone);
            var offset = (second <= completed ? second : first).Offset;
            return new(stamp.Date, stamp.Seconds - (int)offset.TotalSeconds, HasOffset: true);
        }
    }
}

/// <summary>A file, or one sheet of a workbook.</summary>
internal sealed class MoveSource(string name)
{
    public string Name => name;

    /// <summary>Those of its completion times.</summary>
    public DateCounts Dates { get; } = new([]);
}
