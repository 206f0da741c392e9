using Akka.Actor;
using Akka.Hosting;
using Akka.Persistence;
using Akka.Persistence.Sql.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using YcActors.Storage.Databases;

namespace YcActors.Benchmarks.Load;

/// <summary>The dispatcher's kind of database, under actors that only write 300 bytes and answer: no HTTP, sharding or rules.</summary>
internal static class BareJournal
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <summary>The library as it comes, with write-ahead logging and one writer, commits each entry alone. The dispatcher's connections let entries share a commit.</summary>
    public static async Task<Throughput> Measure(bool sharingCommits, int writers, TimeSpan warmUp, TimeSpan time)
    {
        var folder = Directory.CreateTempSubdirectory("yc-bare-");
        try
        {
            using var database = SqliteDatabase.Open(folder.FullName);
            var builder = Host.CreateEmptyApplicationBuilder(null);
            builder.Services.AddAkka("bare", akka =>
            {
                if (sharingCommits)
                    database.Register(akka);
                else
                    akka.WithSqlPersistence($"Data Source={Path.Combine(folder.FullName, SqliteDatabase.FileName)}", LinqToDB.ProviderName.SQLiteMS, autoInitialize: false);
                akka.AddHocon("akka { loglevel = error, stdout-loglevel = off, persistence.journal.sql.parallelism = 1 }", HoconAddMode.Prepend);
            });
            using var host = builder.Build();
            await host.StartAsync();

            var system = host.Services.GetRequiredService<ActorSystem>();
            var (actors, entry) = (new IActorRef[writers], new byte[300]);
            foreach (var number in Enumerable.Range(0, writers))
                await (actors[number] = system.ActorOf(Props.Create(() => new Writer(number)))).Ask<bool>(entry, Patience);

            var result = await Throughput.Of(writers, warmUp, time, async (writer, _) =>
            {
                await actors[writer].Ask<bool>(entry, Patience);
                return null;
            });
            await host.StopAsync();
            return result;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private sealed class Writer : ReceivePersistentActor
    {
        public Writer(int number)
        {
            PersistenceId = $"writer-{number}";
            Command<byte[]>(entry => Persist(entry, _ => Sender.Tell(true)));
        }

        public override string PersistenceId { get; }
    }
}
