using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using Npgsql;

namespace YcActors.Storage.Databases;

/// <summary>What went wrong with PostgreSQL, in words for the operator.</summary>
internal static class PostgresFailure
{
    public static bool Is(Exception cause) => cause
        is NpgsqlException or SocketException or IOException or ArgumentException or NotSupportedException
        or TimeoutException or CryptographicException or UnauthorizedAccessException;

    public static bool IsOfTls(Exception cause) => cause.InnerException is AuthenticationException;

    public static string Describe(Exception cause) => (cause switch
    {
        _ when SessionGuard.FoundReadOnly(cause) => "the server is a standby, or is read-only",
        _ when SessionGuard.FoundOtherServer(cause) => "the server has restarted or failed over, and is being checked",
        PostgresException refusal => refusal.MessageText,

        // When a rollback fails too, the journal gives the first failure last.
        AggregateException { InnerExceptions: [.., var first] } => Describe(first),
        { InnerException: { } inner } => Describe(inner),
        _ => cause.Message,
    }).ReplaceLineEndings(" ").TrimEnd('.');

    /// <param name="name">The database, as an operator knows it.</param>
    /// <param name="causes">One for each attempt.</param>
    public static DatabaseException Unusable(string name, params IReadOnlyList<Exception> causes)
    {
        var isReadOnly = causes.Any(SessionGuard.FoundReadOnly);
        var remedy = causes[^1] switch
        {
            _ when isReadOnly => "Name the primary in --database, or start again when the failover has ended",
            PostgresException { SqlState: PostgresErrorCodes.InsufficientPrivilege } =>
                "Start once as its owner, then grant this user SELECT, INSERT, UPDATE and DELETE on the tables",
            _ => "Check that it is running, and check --database",
        };
        var described = string.Join("; ", causes.Select(Describe).Distinct());
        return new($"{name} cannot be used: {described}. {remedy}.") { IsReadOnly = isReadOnly };
    }
}
