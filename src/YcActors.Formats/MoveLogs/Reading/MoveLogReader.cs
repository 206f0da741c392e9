using YcActors.Formats.Tables;
using YcActors.Formats.Text;
using YcActors.Formats.Times;

namespace YcActors.Formats.MoveLogs.Reading;

/// <summary>Reads the rows of move histories, from any number of files and sheets.</summary>
internal sealed class MoveLogReader(Findings findings)
{
    public const int MostMoves = 2_000_000;

    private const int LongestTitle = 100, LongestName = 100;

    // Machines and positions come again and again, and in any case.
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);
    private readonly TimeReader _times = new();
    private TimeSpan? _firstOffset;

    public List<Move> Moves { get; } = [];

    public List<MoveSource> Sources { get; } = [];

    public void Read(byte[] bytes, string name)
    {
        var (faults, before) = (new Faults(name), Sources.Count);
        var (passedOver, lack) = (new List<string>(), default(string));
        foreach (var sheet in Sheet.AllIn(bytes, faults, streamed: true).OrderBy(sheet => sheet.IsHidden))
        {
            using var rows = sheet.Stream.GetEnumerator();
            var isRead = Sources.Count > before;
            var columns = isRead && (sheet.IsHidden || sheet.Name is null) ? null : FindHeader(rows);
            lack ??= columns?.Lack();
            if (columns is not null && columns.Lack() is null)
                ReadRows(rows, columns, new(isRead ? $"{name}, sheet {Printable.Quoted(sheet.Name!)}" : name), faults);
            else if (sheet.Name is not null)
                passedOver.Add(Printable.Quoted(sheet.Name));
        }

        if (Sources.Count == before)
        {
            throw faults.Fatal(lack ?? "This is not a move history. Its header needs \"Time Completed\", "
                + "\"From Position\", \"To Position\", \"Fetch CHE Name\" and \"Put CHE Name\".");
        }

        if (passedOver is not [])
            findings.Assume($"{name}: these sheets are hidden or no move history: {string.Join(", ", passedOver)}.");
    }

    private static MoveColumns? FindHeader(IEnumerator<Cell[]> rows)
    {
        MoveColumns? first = null;
        for (var seen = 0; seen < LongestTitle && rows.MoveNext(); seen++)
        {
            if (new MoveColumns(rows.Current) is not { IsHeader: true } columns)
                continue;
            if (columns.Lack() is null)
                return columns;
            first ??= columns;
        }

        return first;
    }

    // An ISO code such as 22G1, 45R1 or L5G1, or a length such as 20' or NOM40.
    private static bool? IsLong(string size) => size is ['L', >= '0' and <= '9', ..]
        ? true
        : size.FirstOrDefault(char.IsAsciiDigit) switch { '2' => false, '4' => true, _ => null };

    private void ReadRows(IEnumerator<Cell[]> rows, MoveColumns columns, MoveSource source, Faults faults)
    {
        Sources.Add(source);
        var (before, hidden, others, firstOther) = (Moves.Count, 0, 0, 0);
        Cell? firstTime = null;
        while (rows.MoveNext())
        {
            var row = rows.Current;
            if (Array.Find(row, cell => cell.Is(Oddity.UnclosedQuote | Oddity.QuotedRows)) is { } quote)
                throw faults.Fatal(quote.At, DelimitedText.QuoteFault(quote));
            if (columns.IsRepeatedIn(row))
            {
                columns = new MoveColumns(row) is var again && again.Lack() is null ? again : columns;
            }
            else if (MoveIn(row, columns, source) is { } move)
            {
                Moves.Add(Moves.Count < MostMoves ? move : throw faults.Fatal(
                    $"There are more than {MostMoves:N0} moves. Import a shorter period."));
                firstTime ??= columns.CellIn(row, MoveColumn.Completed);
                hidden += Array.Exists(row, cell => cell.Is(Oddity.HiddenRow | Oddity.StruckOut)) ? 1 : 0;
            }
            else if (others++ == 0)
            {
                firstOther = row[0].At.Line;
            }
        }

        if (Moves.Count > before && source.Dates.Count == 0)
        {
            var (at, value) = (firstTime?.At ?? new(Moves[before].Line, 1), firstTime?.Quoted ?? "\"\"");
            throw faults.Fatal(at, $"No completion time can be read. The first is {value}. "
                + "Write a date and time such as 26-May-26 1759 or 2026-05-26 17:59:30.");
        }

        if (others > 0)
            findings.Assume($"{source.Name}: lines that are no moves: {others}, the first being line {firstOther}.");
        if (hidden > 0)
            findings.Assume($"{source.Name}: moves that are hidden, filtered or struck out count too: {hidden}.");
        foreach (var column in new[] { MoveColumn.Fetcher, MoveColumn.Putter }.Where(column => !columns.Has(column)))
            findings.Assume($"{source.Name} has no column {MoveColumns.NameOf(column)}, so those lifts are missing.");
    }

    // Times with an offset are all told in the first offset, so that a change to summer time loses no hour.
    private Stamp StampIn(string text)
    {
        if (_times.Read(text) is not { Date: { } date } time)
            return default;
        _firstOffset ??= time.Offset;
        return new(date, (int)Math.Round((time.Clock + (_firstOffset - time.Offset ?? TimeSpan.Zero)).TotalSeconds));
    }

    // Null for a row of units, a total or a footer.
    private Move? MoveIn(Cell[] row, MoveColumns columns, MoveSource source)
    {
        var (from, to) = (Name(MoveColumn.From), Name(MoveColumn.To));
        var completed = StampIn(Text(MoveColumn.Completed));
        if (completed.Date is { } date)
            source.Dates[date] = source.Dates.GetValueOrDefault(date) + 1;
        else if (!(from + to).Any(char.IsAsciiDigit) || (from + to).All(char.IsAsciiDigit))
            return null;

        return new()
        {
            Source = source,
            Line = row[0].At.Line,
            From = from,
            To = to,
            Fetcher = Name(MoveColumn.Fetcher),
            Carrier = Name(MoveColumn.Carrier),
            Putter = Name(MoveColumn.Putter),
            Container = Text(MoveColumn.Container),
            IsLong = IsLong(Text(MoveColumn.Size)),
            CompletedStamp = completed,
            FetchedStamp = StampIn(Text(MoveColumn.Fetched)),
            ArrivedStamp = StampIn(Text(MoveColumn.Arrived)),
        };

        string Text(MoveColumn column) => columns.CellIn(row, column) is { IsBlank: false } cell
            && !cell.Is(Oddity.Error | Oddity.UnsavedFormula) && cell.Text.Length <= LongestName
                ? cell.Ascii
                : "";

        string Name(MoveColumn column)
        {
            var text = Text(column);
            return _names.Add(text) || !_names.TryGetValue(text, out var known) ? text : known;
        }
    }
}
