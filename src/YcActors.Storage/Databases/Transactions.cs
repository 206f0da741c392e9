using System.Data.Common;
using System.Globalization;
using Microsoft.Data.Sqlite;

namespace YcActors.Storage.Databases;

/// <summary>Statements for either database. They call their values @0, @1 and so on.</summary>
internal static class Transactions
{
    /// <summary>Gives the first cell, if any.</summary>
    public static object? Run(this DbTransaction transaction, string sql, params object?[] values)
    {
        using var command = Command(transaction.Connection!, transaction, sql, values);
        return command.ExecuteScalar();
    }

    /// <summary>Runs one statement for each set of values. SQLite then reads the statement only once.</summary>
    public static void RunEach(this DbTransaction transaction, string sql, IEnumerable<object?[]> rows)
    {
        using var command = Command(transaction.Connection!, transaction, sql, []);
        foreach (var values in rows)
        {
            command.Give(values);
            command.ExecuteNonQuery();
        }
    }

    /// <summary>The rows one by one, as they are asked for. On SQLite, reading holds up no writer.</summary>
    public static IEnumerable<T> Query<T>(
        this Func<DbConnection> connect, Func<DbDataReader, T> read, string sql, params object?[] values)
    {
        using var connection = connect();
        connection.Open();
        using var command = Command(connection, null, sql, values);
        using var reader = command.ExecuteReader();
        while (reader.Read())
            yield return read(reader);
    }

    public static string? Text(this DbDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    public static DateTimeOffset? Time(this DbDataReader row, int column) => row.GetValue(column) switch
    {
        string text => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture),
        DateTime time => time,
        _ => null,
    };

    private static DbCommand Command(DbConnection connection, DbTransaction? transaction, string sql, object?[] values)
    {
        var command = connection.CreateCommand();
        (command.Transaction, command.CommandText) = (transaction, sql);
        command.Give(values);
        return command;
    }

    private static void Give(this DbCommand command, object?[] values)
    {
        command.Parameters.Clear();
        foreach (var (index, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = $"@{index}";
            parameter.Value = value switch
            {
                // SQLite has no type for times. Text of this one form sorts as they do, and its functions read it.
                DateTimeOffset time when command is SqliteCommand =>
                    time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture),
                DateTimeOffset time => Yard.Times.WholeMilliseconds(time.ToUniversalTime()),
                _ => value ?? DBNull.Value,
            };
            command.Parameters.Add(parameter);
        }
    }
}
