using System.Data.Common;

namespace YcActors.Storage.Databases;

internal static class Transactions
{
    /// <summary>Runs statements that call their values @0, @1 and so on, and gives the first cell, if any.</summary>
    public static object? Run(this DbTransaction transaction, string sql, params object?[] values)
    {
        using var command = transaction.Connection!.CreateCommand();
        (command.Transaction, command.CommandText) = (transaction, sql);
        foreach (var (index, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ($"@{index}", value ?? DBNull.Value);
            command.Parameters.Add(parameter);
        }

        return command.ExecuteScalar();
    }
}
