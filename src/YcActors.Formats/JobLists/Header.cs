using YcActors.Formats.Tables;
using YcActors.Formats.Text;

namespace YcActors.Formats.JobLists;

internal enum Column
{
    Id, Arrival, Slot, Block, Service, Weight, Due, After, Date,

    // A list may have had one of these names for a purpose of its own, so a fault in them is only a warning.
    Position, Kind, Stack, Tier, Container, Vehicle, RecordedCrane, RecordedFinish, ArrivalBasis,
}

/// <summary>A column that a header names, with its unit if it gives one, as <c>Service (min)</c> does.</summary>
internal sealed record Heading(Column Column, int Index, int Rank, string Unit, double? UnitSeconds);

/// <summary>What the cells of a header row, or the keys of a JSON object, mean.</summary>
internal sealed class Header
{
    public static readonly Column[] Required = [Column.Id, Column.Arrival, Column.Slot];

    // In the order of Column. Where a file has two names for a column, the earlier here is used.
    private static readonly string[][] Names =
    [
        ["id", "jobid", "job", "jobno", "jobnr", "jobnumber", "jobname", "jobref", "moveid", "taskid", "task", "ref", "reference"],
        ["arrival", "arrivaltime", "eta", "arrives", "arrive", "arrivalat", "arrivesat", "arr", "truckarrival", "trucketa", "vehiclearrival",
            "expectedarrival", "estimatedarrival", "predictedarrival", "arrivaldatetime", "datetime", "releasetime", "readytime", "time"],
        [
            "slot", "slotno", "slotnr", "slotnumber", "slotid", "yardslot",
            "bay", "bayno", "baynr", "baynumber", "yardbay",
        ],
        ["block", "blockid", "blockno", "blockname", "yardblock"],
        ["service", "servicetime", "serviceduration", "handling", "handlingtime", "lifttime", "processingtime", "duration"],
        ["weight", "jobweight"],
        ["due", "duetime", "duedate", "dueat", "dueby", "deadline"],
        ["after", "afterjob", "afterid", "predecessor", "dependson"],
        ["arrivaldate", "date"],
        ["position"],
        ["kind"],
        ["stack"],
        ["tier"],
        ["container", "containerid"],
        ["vehicle", "vehicleid"],
        ["recordedcrane"],
        ["recordedfinish"],
        ["arrivalbasis"],
    ];

    private static readonly (string Suffix, double? Seconds)[] Units =
    [
        ("", null), ("s", 1), ("sec", 1), ("secs", 1), ("seconds", 1), ("inseconds", 1), ("ms", 0.001),
        ("min", 60), ("mins", 60), ("minutes", 60), ("inminutes", 60), ("h", 3600), ("hours", 3600),
        ("second", 1), ("minute", 60), ("hr", 3600), ("hrs", 3600), ("hour", 3600), ("inhours", 3600),
        ("utc", null), ("local", null), .. ClockDigits.Units.Select(unit => (unit, (double?)null)),
    ];

    private readonly IReadOnlyList<Cell> _cells;
    private readonly List<Heading> _headings;
    private readonly Heading?[] _chosen = new Heading?[Names.Length];

    public Header(IReadOnlyList<Cell> cells)
    {
        _cells = cells;
        _headings = [.. cells.Select((cell, index) => HeadingOf(Spelling.Plain(cell.Ascii), index)).OfType<Heading>()];
        foreach (var heading in _headings.OrderBy(heading => heading.Rank))
            _chosen[(int)heading.Column] ??= heading;

        // With no column of times beside it, "arrival date" holds the times too.
        _chosen[(int)Column.Arrival] ??= this[Column.Date];

        // A position is a slot's number, or a whole place that the terminal's pattern can read.
        _chosen[(int)Column.Slot] ??= this[Column.Position];
    }

    public IEnumerable<Column> Missing => Required.Where(column => this[column] is null);

    public Heading? this[Column column] => _chosen[(int)column];

    public static string NameOf(Column column) => Names[(int)column][0];

    /// <summary>This header with the units from the row below it, or null if that row has anything else.</summary>
    public Header? WithUnits(IReadOnlyList<Cell> below)
    {
        string[] units = [.. below.Select(cell => cell.Is(Oddity.MergedFromAbove) ? "" : Spelling.Plain(cell.Ascii))];
        var hasId = units.ElementAtOrDefault(this[Column.Id]!.Index) is { Length: > 0 };
        if (hasId || units.Except(Units.Select(unit => unit.Suffix)).Any())
            return null;
        var named = _cells.Select((cell, index) => index < units.Length && HeadingOf(Spelling.Plain(cell.Ascii) + units[index], index) is not null
            ? cell with { Text = $"{cell.Text} {units[index]}".TrimEnd() }
            : cell);
        return new([.. named]);
    }

    /// <summary>The cell that is this column's name misspelt.</summary>
    public Cell? NearMiss(Column column) => _cells
        .Where((_, index) => !_headings.Exists(heading => heading.Index == index))
        .Where(cell => column != Column.Weight || !IsOfTheBox(Spelling.Plain(cell.Ascii)))
        .FirstOrDefault(cell => Spelling.Nearest(cell.Ascii, [NameOf(column)]) is not null);

    /// <summary>Reports the columns whose values would otherwise be passed over in silence.</summary>
    public void Check(Faults faults)
    {
        foreach (var heading in _headings.Where(heading => heading.Column != Column.Date && heading != this[heading.Column]))
        {
            var (cell, chosen, name) = (_cells[heading.Index], this[heading.Column]!, NameOf(heading.Column));
            if (heading.Column > Column.Date)
                faults.Warn(cell.At, name, $"{cell.Quoted} is not read, since {_cells[chosen.Index].Quoted} is.");
            else if (heading.Rank == chosen.Rank)
                faults.Add(cell.At, name, $"{cell.Quoted} is given twice. Remove or rename one.");
            else if (chosen.Rank > 0)
                faults.Warn(cell.At, name, $"{cell.Quoted} is not read, and {_cells[chosen.Index].Quoted} is. Rename it to \"{name}\" to use it.");
        }

        foreach (var column in new[] { Column.Service, Column.Weight, Column.Due, Column.After })
        {
            if (this[column] is null && NearMiss(column) is { } cell)
                faults.Warn(cell.At, "", $"{cell.Quoted} is not read. Did you mean \"{NameOf(column)}\"?");
        }
    }

    // Renaming "weight (kg)" or "height" would make the heaviest or tallest box the most urgent.
    private static bool IsOfTheBox(string name) =>
        name is not ("weights" or "weighting" or "weightfactor") && name.Contains("eight", StringComparison.Ordinal);

    private static Heading? HeadingOf(string name, int index)
    {
        foreach (var (suffix, seconds) in Units.Where(unit => name.EndsWith(unit.Suffix, StringComparison.Ordinal)))
        {
            foreach (var column in suffix == "" ? Enum.GetValues<Column>() : [Column.Arrival, Column.Service, Column.Due])
            {
                if (Array.IndexOf(Names[(int)column], name[..^suffix.Length]) is >= 0 and var rank)
                    return new(column, index, rank, suffix, seconds);
            }
        }

        return null;
    }
}
