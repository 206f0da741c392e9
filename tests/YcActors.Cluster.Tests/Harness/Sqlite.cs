using Microsoft.Data.Sqlite;
using YcActors.Storage.Databases;

namespace YcActors.Cluster.Tests.Harness;

internal static class Sqlite
{
    /// <summary>Runs statements on the database in a data folder, and gives their rows.</summary>
    public static List<object[]> Query(string folder, string sql)
    {
        var file = Path.Combine(folder, SqliteDatabase.FileName);
        using var connection = new SqliteConnection($"Data Source={file};Pooling=false;Default Timeout=2");
        connection.Open();
        using var reader = new SqliteCommand(sql, connection).ExecuteReader();
        List<object[]> rows = [];
        while (reader.Read())
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        return rows;
    }
}
