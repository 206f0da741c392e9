using Npgsql;

namespace YcActors.Storage.Databases;

/// <summary>
/// The pooled connections to one of the servers that a connection lists. It stays with that server until it is told to
/// move on. Npgsql's own lists go back to the first every few seconds, and wait for it if its machine is dead.
/// </summary>
internal sealed class PostgresServers : IDisposable
{
    private readonly IReadOnlyList<PostgresServer> _listed;
    private readonly Pools[] _pools;
    private volatile int _current;

    private PostgresServers(IReadOnlyList<PostgresServer> listed)
    {
        var first = listed[0].Settings;
        (_listed, _pools) = (listed, [.. listed.Select(server => new Pools(server))]);
        Name = $"The database {first.Database ?? first.Username ?? Environment.UserName} at "
            + string.Join(',', listed.Select(server => $"{server.Settings.Host}:{server.Settings.Port}"));
    }

    /// <summary>The database as an operator knows it, with no password.</summary>
    public string Name { get; }

    /// <summary>With a connection of its own, signing never waits behind the journal.</summary>
    public NpgsqlDataSource ForRoster => _pools[_current].Roster;

    /// <summary>Begins with the first server that will do.</summary>
    public static PostgresServers Find(IReadOnlyList<PostgresServer> listed, bool mustTakeWrites)
    {
        var servers = new PostgresServers(listed);
        List<Exception> failures = [];
        for (var left = listed.Count; left > 0;)
        {
            try
            {
                using var connection = servers.Connect();
                connection.Open();
                using var transaction = connection.BeginTransaction();
                if (mustTakeWrites)
                    transaction.Run(new SessionGuard(options: null).OnAnyServer);
                return servers;
            }
            catch (Exception cause) when (PostgresFailure.Is(cause))
            {
                failures.Add(cause);
                left -= servers.MoveOn(cause) ? 1 : 0;
            }
        }

        servers.Dispose();
        throw PostgresFailure.Unusable(servers.Name, failures);
    }

    /// <summary>Makes a connection that is not open yet.</summary>
    public NpgsqlConnection Connect() => _pools[_current].Shared.CreateConnection();

    /// <summary>Closes every connection, or one that is in use when it is given back.</summary>
    public void Reconnect()
    {
        _pools[_current].Shared.Clear();
        _pools[_current].Roster.Clear();
    }

    /// <summary>False if it stays, since psql too would try this server again without TLS.</summary>
    public bool MoveOn(Exception failure)
    {
        var (left, next) = (_pools[_current], _listed[_current]);
        var triesPlain = left.Server.Settings.SslMode == SslMode.Prefer && PostgresFailure.IsOfTls(failure);
        if (triesPlain)
            next = next with { Settings = new(next.Settings.ToString()) { SslMode = SslMode.Disable } };
        if (!ReferenceEquals(next, left.Server))
        {
            _pools[_current] = new Pools(next);
            left.Dispose();
        }

        _current = triesPlain ? _current : (_current + 1) % _pools.Length;
        return !triesPlain;
    }

    public void Dispose() => Array.ForEach(_pools, pools => pools.Dispose());

    private sealed class Pools(PostgresServer server) : IDisposable
    {
        public PostgresServer Server => server;

        public NpgsqlDataSource Shared { get; } = Pool(server, _ => { });

        public NpgsqlDataSource Roster { get; } =
            Pool(server, settings => (settings.CommandTimeout, settings.CancellationTimeout) = (3, -1));

        public void Dispose()
        {
            Shared.Dispose();
            Roster.Dispose();
        }

        private static NpgsqlDataSource Pool(PostgresServer server, Action<NpgsqlConnectionStringBuilder> adjust)
        {
            var builder = new NpgsqlDataSourceBuilder(server.Settings.ToString());
            adjust(builder.ConnectionStringBuilder);
            server.Tls.Secure(builder, server.Name);
            return builder.Build();
        }
    }
}
