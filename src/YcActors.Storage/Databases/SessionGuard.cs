using System.Data.Common;
using LinqToDB.Interceptors;
using Npgsql;

namespace YcActors.Storage.Databases;

/// <summary>
/// The statements that begin each transaction on PostgreSQL, in the same round trip as its first. They cannot be left
/// to the start of a connection, since PgBouncer may give each transaction another session, even on another server.
/// A session on the wrong server ends itself, which removes it from our pool and from PgBouncer's alike.
/// </summary>
/// <param name="options">The user's settings for the server. Their own limit on idling wins.</param>
internal sealed class SessionGuard(string? options) : CommandInterceptor
{
    /// <summary>Differs between two servers, and between two runs of one.</summary>
    public const string ServerId = "(extract(epoch FROM pg_postmaster_start_time()) * 1000000)::bigint";

    // A node that freezes or dies within a transaction would otherwise keep its locks against the node that takes over.
    private const string IdleLimit = "idle_in_transaction_session_timeout";

    // The server's last words quote the statement that it was in, so the column's name tells us why the session ended.
    private const string End = "PERFORM pg_terminate_backend(pg_backend_pid()), pg_sleep(1) AS";
    private const string ReadOnly = "yc_found_read_only";
    private const string OtherServer = "yc_found_other_server";

    private volatile string? _onKnownServer;

    /// <summary>Lets a transaction run on any server that takes writes.</summary>
    public string OnAnyServer => Statements(known: null);

    /// <summary>
    /// Lets it run only where this node last signed the roster. Any other server may lack what the actors believe to
    /// be stored, so the roster must look at it first.
    /// </summary>
    public string OnKnownServer => _onKnownServer ?? OnAnyServer;

    public static bool FoundReadOnly(Exception cause) => Found(cause, ReadOnly);

    public static bool FoundOtherServer(Exception cause) => Found(cause, OtherServer);

    public void Know(long server) => _onKnownServer = Statements(server);

    public override DbCommand CommandInitialized(CommandEventData eventData, DbCommand command)
    {
        command.CommandText = OnKnownServer + command.CommandText;
        return command;
    }

    private static bool Found(Exception cause, string finding) =>
        cause is PostgresException { Where: { } statement } && statement.Contains(finding, StringComparison.Ordinal);

    // Without DISCARD, a session would keep the plan that the fence made while the journal was still small.
    private string Statements(long? known) => $"""
        DISCARD PLANS;
        DO $$ BEGIN
          IF current_setting('transaction_read_only') = 'on' THEN {End} {ReadOnly}; END IF;
          {(known is null ? "" : $"IF {ServerId} <> {known} THEN {End} {OtherServer}; END IF;")}
          {(options?.Contains(IdleLimit, StringComparison.Ordinal) == true ? "" : $"SET LOCAL {IdleLimit} = 5000;")}
        END $$;

        """;
}
