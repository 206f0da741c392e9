global using MoveRow = YcActors.Formats.Tables.TableRow<YcActors.Formats.MoveLogs.Reading.MoveColumn>;
using YcActors.Formats.Tables;

namespace YcActors.Formats.MoveLogs.Reading;

/// <summary>A move's kind is not among these: terminals relabel it, and its positions tell it more surely.</summary>
internal enum MoveColumn
{
    Completed, From, To, Fetcher, Putter, Carrier, Fetched, Container, Size, QuayCrane, Arrived, Date, Visit,
}

/// <summary>The columns of a move history.</summary>
internal static class MoveColumns
{
    // Each column's names begin with Navis N4's own.
    public static readonly TableKind<MoveColumn> Kind = new("move", [
        ["Time Completed", "completed time", "completion time", "time of completion", "completed", "completed at",
            "time complete", "complete time", "move completed", "move time", "time of put", "put time", "t put",
            "end time"],
        ["From Position", "from pos", "position from", "fm pos name", "from location", "from slot", "from"],
        ["To Position", "to pos", "position to", "to pos name", "to location", "to slot", "to"],
        Machine("Fetch", "fetched"),
        Machine("Put", "put"),
        [.. Machine("Carry", "carried"), "tractor"],
        ["Time of Fetch", "fetch time", "time fetched", "time fetch", "fetched at", "fetched", "t fetch"],
        ["Unit Nbr", "unit number", "unit no", "unit id", .. YardCells.ContainerNames, "unit"],
        [.. YardCells.TypeNames, .. YardCells.LengthNames],
        ["Crane CHE Name", "quay crane"],
        [.. Arrival("Transfer Zone"), .. Arrival("tz"), .. Arrival("lane"), .. Arrival("block"),
            .. Arrival("truck"), .. Arrival("tractor"), .. Arrival("vehicle"), .. Arrival("")],
        ["date completed", "completed date", "completion date", "move date", "date"],
        ["Carrier Visit", "vessel visit", "visit", "vessel", "vessel name"],
    ])
    {
        Needs = [[MoveColumn.Completed], [MoveColumn.From], [MoveColumn.To], [MoveColumn.Fetcher, MoveColumn.Putter]],
        MostRows = Math.Min(Limits.ForMemory(600_000), 2_000_000),
        RefusesJoinedRows = true,
        RankOfRemarks = 0,
    };

    public static string NameOf(MoveColumn column) => $"\"{Kind.NameOf(column)}\"";

    /// <summary>Why the moves under a header that lacks columns cannot be turned into a yard crane's lifts.</summary>
    public static string Lack(Header<MoveColumn> header)
    {
        var cranes = $"{NameOf(MoveColumn.Fetcher)} and {NameOf(MoveColumn.Putter)}";
        if (header.Known < 3)
        {
            return "This is not a move history. Its header needs \"Time Completed\", \"From Position\", "
                + $"\"To Position\", {cranes}.";
        }

        if (header.Missing.Contains(MoveColumn.Fetcher))
        {
            var quay = header[MoveColumn.QuayCrane] is { } cell ? $" {cell.Quoted} is the quay crane." : "";
            return $"This export names no yard crane.{quay} Export the moves again with the columns {cranes}, "
                + "or give your columns those names.";
        }

        return string.Join(' ', header.Missing.Select(column => $"There is no column {NameOf(column)}. "
            + (header.NearMiss(column) is { } near
                ? $"If {near.Quoted} is it, rename that."
                : "Add it to the export, or give yours that name.")));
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
}
