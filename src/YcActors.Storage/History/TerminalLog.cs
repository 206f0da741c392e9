using System.Data.Common;
using YcActors.Storage.Databases;

namespace YcActors.Storage.History;

/// <summary>A terminal file's text, and that of its roads file.</summary>
internal sealed record TerminalText(string File, string? Roads);

/// <summary>The terminal files that have been in force. It also settles whether a reload has happened.</summary>
internal static class TerminalLog
{
    public static TerminalText? Latest(Func<DbConnection> connect) => connect.Query(
        row => new TerminalText(row.GetString(0), row.Text(1)),
        "SELECT file, roads FROM yard_terminals WHERE file IS NOT NULL ORDER BY time DESC LIMIT 1").FirstOrDefault();

    /// <summary>
    /// Says whether the reload happens. The first word on an id stands: the node that leads it gives the file, and one
    /// that has given up waiting gives none. So all nodes decide alike, whichever of them dies.
    /// </summary>
    public static bool Settle(DbTransaction transaction, string id, TerminalText? text, DateTimeOffset now)
    {
        transaction.Run(
            "INSERT INTO yard_terminals VALUES (@0, @1, @2, @3) ON CONFLICT DO NOTHING",
            id, now, text?.File, text?.Roads);
        return transaction.Run("SELECT 1 FROM yard_terminals WHERE id = @0 AND file IS NOT NULL", id) is not null;
    }
}
