using System.Runtime.CompilerServices;
using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>A name for a column, with its unit if it gives one, as <c>Service (min)</c> does.</summary>
/// <param name="Rank">Of two names for one column, the lower is used.</param>
internal sealed record Heading<T>(T Column, string Name, int Rank, string Unit = "", double? UnitSeconds = null);

/// <summary>All that tells one kind of table from another. The rest of the reading is the same for each.</summary>
/// <typeparam name="T">Its columns. The first is the one that a totals row would have its label in.</typeparam>
/// <param name="entry">What a row stands for, such as "job".</param>
/// <param name="names">For each column in turn, the name that messages use, and then the others.</param>
internal sealed class TableKind<T>(string entry, string[][] names)
    where T : struct, Enum
{
    private const int LongestName = 200;

    private static readonly (string Suffix, double? Seconds)[] TimeUnits =
    [
        ("s", 1), ("sec", 1), ("secs", 1), ("seconds", 1), ("inseconds", 1), ("ms", 0.001),
        ("min", 60), ("mins", 60), ("minutes", 60), ("inminutes", 60), ("h", 3600), ("hours", 3600),
        ("second", 1), ("minute", 60), ("hr", 3600), ("hrs", 3600), ("hour", 3600), ("inhours", 3600),
        ("utc", null), ("local", null), .. ClockDigits.Units.Select(unit => (unit, (double?)null)),
    ];

    public string Entry => entry;

    public T[] Columns { get; } = [.. Enumerable.Range(0, names.Length).Select(Unsafe.BitCast<int, T>)];

    /// <summary>A header, and a whole entry, have one column of each of these groups.</summary>
    public required T[][] Needs { get; init; }

    public required int MostRows { get; init; }

    /// <summary>Columns whose names may end in a unit of time.</summary>
    public T[] Timed { get; init; } = [];

    /// <summary>Columns that an unknown unit makes into something else, as with <c>weight (kg)</c>.</summary>
    public T[] Measured { get; init; } = [];

    /// <summary>Columns in which a formula's error is a fault. In the others it counts as no value.</summary>
    public T[] Vital { get; init; } = [];

    /// <summary>Columns of yes or no. Their reader judges every value, JSON's true and false too.</summary>
    public T[] Flags { get; init; } = [];

    /// <summary>Columns whose absence gets a warning, if the header has a name that is nearly theirs.</summary>
    public T[] Suggested { get; init; } = [];

    public (T Column, T StandIn)[] StandIns { get; init; } = [];

    /// <summary>Whether a value that has no clear place in the table is a fault, and not only a warning.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether of two sheets that would do, the one with more known columns is read.</summary>
    public bool PrefersFullerSheet { get; init; }

    /// <summary>Whether rows that two lone quotes have joined into one are a fault, and not only a warning.</summary>
    public bool RefusesJoinedRows { get; init; }

    /// <summary>How far behind the plain names come those with a remark in brackets.</summary>
    public int RankOfRemarks { get; init; } = 1000;

    private Dictionary<string, Heading<T>> ByName => field ??= (
        from unit in TimeUnits.Prepend((Suffix: "", Seconds: null))
        from column in unit.Suffix == "" ? Columns : Timed
        from name in names[IndexOf(column)].Select(Spelling.Plain).Index()
        select new Heading<T>(column, name.Item, name.Index, unit.Suffix, unit.Seconds))
        .DistinctBy(heading => heading.Name + heading.Unit).ToDictionary(heading => heading.Name + heading.Unit);

    public static int IndexOf(T column) => Unsafe.BitCast<T, int>(column);

    public string NameOf(T column) => names[IndexOf(column)][0];

    /// <summary>A remark in brackets, as in <c>Size (ft)</c>, does not hide a name.</summary>
    public Heading<T>? HeadingOf(Cell cell) => cell.Text.Length is 0 or > LongestName
        ? null
        : ByName.GetValueOrDefault(Spelling.Plain(cell.Ascii))
            ?? (cell.Ascii.AsSpan().IndexOfAny('(', '[') is > 0 and var remark
                && ByName.TryGetValue(Spelling.Plain(cell.Ascii[..remark]), out var bare)
                && !Measured.Contains(bare.Column) ? bare with { Rank = bare.Rank + RankOfRemarks } : null);
}
