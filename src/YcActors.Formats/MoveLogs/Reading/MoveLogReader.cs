using YcActors.Formats.Tables;
using YcActors.Formats.Text;
using YcActors.Formats.Times;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Formats.MoveLogs.Reading;

/// <summary>Reads the rows of move histories, from any number of files and sheets.</summary>
/// <param name="offset">In which to tell the times that have one. By default, the first that is met.</param>
internal sealed class MoveLogReader(Findings findings, TimeSpan? offset = null)
{
    private const int LongestName = 100, SecondsInADay = 86_400;

    // Machines and positions come again and again, and in any case.
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);
    private readonly TimeReader _times = new();
    private TimeSpan? _offset = offset;

    public List<Move> Moves { get; } = [];

    public List<MoveSource> Sources { get; } = [];

    public void Read(byte[] bytes, string name)
    {
        var faults = new Faults(name, findings.Assume);
        var tables = MoveColumns.Kind.AllIn(bytes, faults);
        if (!tables[0].IsComplete)
            throw faults.Fatal(MoveColumns.Lack(tables[0].Header!));

        ReadRows(tables[0], new(name), faults);
        var passedOver = new List<string>();
        foreach (var table in tables.Skip(1))
        {
            var sheet = Printable.Quoted(table.Sheet!.Name!);
            if (table.IsComplete && !table.Sheet.IsHidden)
                ReadRows(table, new($"{name}, sheet {sheet}"), faults);
            else
                passedOver.Add(sheet);
        }

        if (passedOver is not [])
            findings.Assume($"{name}: these sheets are hidden or no move history: {Findings.Listed(passedOver)}.");
    }

    private void ReadRows(Table<MoveColumn> table, MoveSource source, Faults faults)
    {
        Sources.Add(source);
        var (most, firstTime) = (MoveColumns.Kind.MostRows, default(Cell));
        foreach (var row in table.Rows())
        {
            if (MoveIn(row, source) is not { } move)
            {
                table.Asides.Add(row.At);
                continue;
            }

            Moves.Add(Moves.Count < most ? move : throw faults.Fatal(
                $"There are more than {most:N0} moves. Import a shorter period."));
            firstTime ??= row[MoveColumn.Completed];
        }

        if (firstTime is not null && source.Dates.Count == 0)
        {
            throw faults.Fatal(firstTime.At, $"No completion time can be read. The first is {firstTime.Quoted}. "
                + "Write a date and time such as 26-May-26 1759 or 2026-05-26 17:59:30.");
        }

        foreach (var column in MoveColumns.Kind.Needs[^1].Where(column => table.Header?.Has(column) == false))
            findings.Assume($"{source.Name} has no column {MoveColumns.NameOf(column)}, so those lifts are missing.");
    }

    // Times with an offset are all told in one offset, so that a change to summer time loses no hour.
    private Stamp StampIn(string text, WrittenDate? day)
    {
        if (text == "" || _times.Read(text) is not { } time || (time.Date ?? day) is not { } date)
            return default;
        _offset ??= time.Offset;
        var clock = time.Clock + (_offset - time.Offset ?? TimeSpan.Zero);
        return new(date, (int)Math.Round(clock.TotalSeconds), time.Offset is not null);
    }

    // Null for a row with no time and no places, such as a total with a label of its own.
    private Move? MoveIn(MoveRow row, MoveSource source)
    {
        var (from, to) = (Name(MoveColumn.From), Name(MoveColumn.To));
        var day = row.Optional(MoveColumn.Date) is null ? null : _times.ReadTimeOrDay(Text(MoveColumn.Date))?.Date;
        var completed = StampIn(Text(MoveColumn.Completed), day);
        if (completed.Date is { } date)
            source.Dates[date] = source.Dates.GetValueOrDefault(date) + 1;
        else if (!(from + to).Any(char.IsAsciiDigit) || (from + to).All(char.IsAsciiDigit))
            return null;

        return new()
        {
            Source = source,
            Line = row.At.Line,
            From = from,
            To = to,
            Fetcher = Name(MoveColumn.Fetcher),
            Carrier = Name(MoveColumn.Carrier),
            Putter = Name(MoveColumn.Putter),
            QuayCrane = Name(MoveColumn.QuayCrane),
            Visit = Name(MoveColumn.Visit),
            Container = ContainerNumbers.Plain(Text(MoveColumn.Container)),
            IsLong = BoxSizes.FeetIn(Text(MoveColumn.Size)) is { } feet ? feet >= Spot.Long : null,
            CompletedStamp = completed,
            FetchedStamp = Earlier(MoveColumn.Fetched),
            ArrivedStamp = Earlier(MoveColumn.Arrived),
        };

        // The date in a column of its own is the completion's, so a clock time much later is from the day before.
        Stamp Earlier(MoveColumn column) => StampIn(Text(column), day) is var stamp
            && day is not null && stamp.Date == day && stamp.Seconds - completed.Seconds > SecondsInADay / 2
                ? stamp with { Seconds = stamp.Seconds - SecondsInADay }
                : stamp;

        string Text(MoveColumn column) =>
            row.Optional(column) is { Text.Length: <= LongestName } cell ? cell.Ascii : "";

        string Name(MoveColumn column)
        {
            var text = Text(column);
            return _names.Add(text) || !_names.TryGetValue(text, out var known) ? text : known;
        }
    }
}
