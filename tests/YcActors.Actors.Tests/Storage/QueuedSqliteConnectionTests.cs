using System.Data;
using YcActors.Storage.Databases;

namespace YcActors.Actors.Tests.Storage;

public sealed class QueuedSqliteConnectionTests
{
    [Fact]
    public async Task A_writer_waits_for_the_one_before_while_a_reader_passes_and_sees_only_what_is_committed()
    {
        const string Count = "SELECT count(*) FROM tags";
        using var folder = new TempFolder();
        using var database = SqliteDatabase.Open(folder.Root);
        using var turn = new SemaphoreSlim(1);
        using QueuedSqliteConnection first = Open(), second = Open(), reader = Open();
        var writing = await first.BeginTransactionAsync();
        writing.Run("INSERT INTO tags VALUES (1, 'tag', 1, 'id')");

        var waiting = second.BeginTransactionAsync().AsTask();
        Assert.Equal(0L, (await reader.BeginTransactionAsync(IsolationLevel.ReadUncommitted)).Run(Count));
        Assert.False(waiting.IsCompleted);

        await writing.CommitAsync();
        await first.DisposeAsync();
        Assert.Equal(1L, (await waiting.WaitAsync(Eventually.Patience)).Run(Count));

        QueuedSqliteConnection Open()
        {
            var connection = new QueuedSqliteConnection($"Data Source={folder.PathOf(SqliteDatabase.FileName)};Pooling=false", turn);
            connection.Open();
            return connection;
        }
    }
}
