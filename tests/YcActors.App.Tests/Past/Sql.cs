using Microsoft.Data.Sqlite;

namespace YcActors.App.Tests.Past;

internal static class Sql
{
    /// <summary>Runs statements on the database in a data folder, and gives the first cell.</summary>
    public static string? Run(string folder, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Path.Combine(folder, "yard.db")};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar()?.ToString();
    }
}
