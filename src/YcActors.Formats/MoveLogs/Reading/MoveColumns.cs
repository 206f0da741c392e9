using YcActors.Formats.Tables;
using YcActors.Formats.Text;

namespace YcActors.Formats.MoveLogs.Reading;

/// <summary>A move's kind is not among these: terminals relabel it, and its positions tell it more surely.</summary>
internal enum MoveColumn { Completed, From, To, Fetcher, Putter, Carrier, Fetched, Container, Size, QuayCrane, Arrived }

/// <summary>What the cells of a move history's header mean.</summary>
internal sealed class MoveColumns
{
    // In the order of MoveColumn. Each begins with Navis N4's own name. Where a file has two, the earlier is used.
    private static readonly string[][] Names =
    [
        ["Time Completed", "completed time", "completion time", "time of completion", "completed", "completed at",
            "time complete", "complete time", "move completed", "move time", "time of put", "put time", "t put",
            "end time"],
        ["From Position", "from pos", "position from", "fm pos name", "from location", "from slot", "from"],
        ["To Position", "to pos", "position to", "to pos name", "to location", "to slot", "to"],
        Machine("Fetch", "fetched"),
        Machine("Put", "put"),
        [.. Machine("Carry", "carried"), "tractor"],
        ["Time of Fetch", "fetch time", "time fetched", "time fetch", "fetched at", "fetched", "t fetch"],
        ["Unit Nbr", "unit number", "unit no", "unit id", "container", "container no", "container nbr",
            "container number", "container id", "unit"],
        ["Unit Type ISO", "type iso", "iso type", "iso code", "iso", "unit type length", "unit length", "size"],
        ["Crane CHE Name", "quay crane"],
        [.. Arrival("Transfer Zone"), .. Arrival("tz"), .. Arrival("lane"), .. Arrival("block"),
            .. Arrival("truck"), .. Arrival("tractor"), .. Arrival("vehicle"), .. Arrival("")],
    ];

    private static readonly Dictionary<string, (MoveColumn Column, int Rank)> ByName = Names
        .SelectMany((names, column) => names.Select((name, rank) => (Spelling.Plain(name), ((MoveColumn)column, rank))))
        .ToDictionary();

    private readonly Cell?[] _headings = new Cell?[Names.Length];
    private readonly Cell[] _cells;

    public MoveColumns(Cell[] cells)
    {
        _cells = cells;
        var known = cells.Select(cell => (Cell: cell, Name: Spelling.Plain(cell.Ascii.Split('(')[0])))
            .Where(heading => ByName.ContainsKey(heading.Name));
        foreach (var (cell, name) in known.OrderBy(heading => ByName[heading.Name].Rank))
            _headings[(int)ByName[name].Column] ??= cell;
    }

    /// <summary>Whether so many names are known that the row is meant as a header, whatever it lacks.</summary>
    public bool IsHeader => _headings.Count(cell => cell is not null) >= 3;

    public static string NameOf(MoveColumn column) => $"\"{Names[(int)column][0]}\"";

    public bool Has(MoveColumn column) => _headings[(int)column] is not null;

    public Cell? CellIn(Cell[] row, MoveColumn column) =>
        _headings[(int)column]?.At.Column - 1 is { } index && index < row.Length ? row[index] : null;

    /// <summary>Whether a row repeats the header, as where files were pasted together.</summary>
    public bool IsRepeatedIn(Cell[] row) => CellIn(row, MoveColumn.To)?.Text == _headings[(int)MoveColumn.To]!.Text;

    /// <summary>Why the file's moves cannot be turned into a yard crane's lifts, if so.</summary>
    public string? Lack()
    {
        if (!Has(MoveColumn.Fetcher) && !Has(MoveColumn.Putter))
        {
            var quay = _headings[(int)MoveColumn.QuayCrane] is { } cell ? $" {cell.Quoted} is the quay crane." : "";
            return $"This export names no yard crane.{quay} Export the moves again with the columns "
                + $"{NameOf(MoveColumn.Fetcher)} and {NameOf(MoveColumn.Putter)}, or give your columns those names.";
        }

        MoveColumn[] required = [MoveColumn.Completed, MoveColumn.From, MoveColumn.To];
        return required.All(Has) ? null : string.Join(' ', required.Where(column => !Has(column)).Select(Missing));
    }

    private static string[] Machine(string verb, string done) =>
    [
        $"{verb} CHE Name", $"{verb} che", $"{verb} che id", $"che {verb}", $"{verb} equipment", $"{verb} crane",
        $"{done} by",
    ];

    private static IEnumerable<string> Arrival(string of) =>
        from verb in (string[])["Arrive", "arrival", "arrived"]
        from name in (string[])[$"Time {of} {verb}", $"time of {of} {verb}", $"{of} {verb} time", $"t {of} {verb}",
            $"{of} {verb}", $"{verb} at {of}", $"time {verb} at {of}", $"time of {verb} at {of}"]
        select name;

    private string Missing(MoveColumn column) => $"There is no column {NameOf(column)}. "
        + (_cells.Except(_headings).FirstOrDefault(cell => Spelling.Nearest(cell!.Ascii, [NameOf(column)]) is not null)
            is { } near ? $"If {near.Quoted} is it, rename that." : "Add it to the export, or give yours that name.");
}
