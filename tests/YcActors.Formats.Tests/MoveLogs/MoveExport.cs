using System.Globalization;
using System.Text;
using YcActors.Formats.Tests.Tables;

namespace YcActors.Formats.Tests.MoveLogs;

/// <summary>A row of a move history, with what few histories have: when the vehicle truly came.</summary>
internal sealed record LoggedMove(
    string Kind, DateTime Completed, DateTime? Fetched,
    string Fetcher, string Carrier, string Putter, string From, string To)
{
    public string Container { get; init; } = "";

    public string Iso { get; init; } = "";

    public string Visit { get; init; } = Kind is "Load" or "Discharge" ? "SHIP01" : "";

    public DateTime? TrueArrival { get; init; }

    /// <summary>For an export that has a column of arrivals.</summary>
    public DateTime? Arrived { get; init; }
}

/// <summary>Writes moves as Navis N4 exports them: a title, its own column names, and the newest move first.</summary>
internal static class MoveExport
{
    public const string N4Stamp = "yy-MMM-dd HHmm";

    public static readonly string[] Header =
    [
        "Move Kind", "Time Completed", "Time of Fetch", "Fetch CHE Name", "Carry CHE Name", "Put CHE Name",
        "From Position", "To Position", "Carrier Visit", "Unit Type ISO", "Unit VGM Verified ?", "Line Op", "Unit Nbr",
        "Restow Reason",
    ];

    public static IEnumerable<string[]> Table(IEnumerable<LoggedMove> moves, string stamp = N4Stamp) => moves
        .OrderByDescending(move => move.Completed)
        .Select(move => new[]
        {
            move.Kind, move.Completed.ToString(stamp, CultureInfo.InvariantCulture),
            move.Fetched?.ToString(stamp, CultureInfo.InvariantCulture) ?? "", move.Fetcher, move.Carrier, move.Putter,
            move.From, move.To, move.Visit, move.Iso, "TRUE", "EXA", move.Container, "",
        })
        .Prepend(Header);

    public static byte[] Workbook(List<LoggedMove> moves, string stamp = N4Stamp) => Xlsx.Of(Table(moves, stamp)
        .Prepend([$"Displaying {moves.Count} item(s). Generated: no real terminal made these moves."])
        .Prepend([]).Prepend([]).Prepend([]));

    public static byte[] Csv(IEnumerable<string[]> table, char separator = ',') =>
        Encoding.UTF8.GetBytes(string.Concat(table.Select(row => string.Join(separator, row) + "\r\n")));
}
