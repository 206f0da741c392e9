using Akka.Hosting;
using Akka.Persistence.Sql.Hosting;

namespace YcActors.Actors.Storage;

/// <summary>A database that is not fit for use. The message is one line for the operator.</summary>
internal sealed class DatabaseException(string message) : Exception(message);

/// <summary>Where the journal and the snapshots are kept.</summary>
internal abstract class Database : IDisposable
{
    protected abstract string Provider { get; }

    protected abstract string ConnectionString { get; }

    /// <summary>How many transactions the journal writes at once.</summary>
    protected abstract int Writers { get; }

    public void Register(AkkaConfigurationBuilder akka) => akka
        .WithSqlPersistence(ConnectionString, Provider)
        .AddHocon($"akka.persistence.journal.sql.parallelism = {Writers}", HoconAddMode.Prepend);

    public abstract void Dispose();
}
