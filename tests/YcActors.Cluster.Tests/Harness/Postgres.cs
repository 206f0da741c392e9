using Npgsql;
using YcActors.App.Tests.Mqtt;

namespace YcActors.Cluster.Tests.Harness;

/// <summary>A PostgreSQL server of the test's own, in a temporary folder and on a free loopback port.</summary>
internal sealed class Postgres : IAsyncDisposable
{
    private const string Installed = "/usr/lib/postgresql";

    private readonly TempFolder _folder = new();
    private readonly string _programs;
    private bool _running;

    private Postgres(string programs) => _programs = programs;

    public int Port { get; } = Mosquitto.FreePort();

    /// <summary>It has every character that needs quoting somewhere.</summary>
    public string Password { get; private init; } = $$"""p;"'\${x}@/ {{Guid.NewGuid():N}}""";

    public string Connection => ConnectionTo("postgres");

    public static async Task<Postgres> Create()
    {
        var version = Directory.Exists(Installed) ? Directory.GetDirectories(Installed).Where(folder => File.Exists($"{folder}/bin/initdb")).Max(StringComparer.Ordinal) : null;
        Skip.If(version is null, $"PostgreSQL is not installed under {Installed}.");

        var postgres = new Postgres($"{version}/bin");
        var password = postgres._folder.Write("password", postgres.Password);
        if (Environment.IsPrivilegedProcess)
            await Shell.Run("chown", "-R", "postgres", postgres._folder.Root);
        await postgres.Run("initdb", "--pgdata", postgres.PathOf("data"), "--username=yc", "--pwfile", password, "--auth-local=trust", "--auth-host=scram-sha-256", "--encoding=UTF8", "--no-locale", "--no-sync");
        await postgres.Start();
        return postgres;
    }

    /// <summary>A second server, which follows this one by streaming replication.</summary>
    public async Task<Postgres> CreateStandby()
    {
        var standby = new Postgres(_programs) { Password = Password };
        if (Environment.IsPrivilegedProcess)
            await Shell.Run("chown", "postgres", standby._folder.Root);
        var data = standby.PathOf("data");
        await Client("pg_basebackup", "--pgdata", data, "--write-recovery-conf", "--checkpoint=fast", "--no-sync");
        await standby.Start();
        return standby;
    }

    public async Task CatchUpWith(Postgres primary)
    {
        var written = await primary.Query("SELECT pg_current_wal_flush_lsn()");
        await Eventually.Until(() => Query($"SELECT pg_last_wal_replay_lsn() >= '{written}'"), done => done == "t");
    }

    public Task Promote() => Run("pg_ctl", "promote", "--wait", "--pgdata", PathOf("data"));

    /// <summary>Reaches the database by way of other loopback ports.</summary>
    public string ConnectionVia(params int[] ports) =>
        $"{Connection};Host={string.Join(',', ports.Select(port => $"127.0.0.1:{port}"))}";

    public string ConnectionTo(string database) =>
        new NpgsqlConnectionStringBuilder { Host = "127.0.0.1", Port = Port, Database = database, Username = "yc", Password = Password }.ToString();

    public string PathOf(string name) => _folder.PathOf(name);

    public async Task Start()
    {
        await Run("pg_ctl", "start", "--wait", "--pgdata", PathOf("data"), "--log", PathOf("log"), "--options", $"-h 127.0.0.1 -p {Port} -k {_folder.Root}");
        _running = true;
    }

    /// <summary>Stops it with no checkpoint, so that it must recover from its log.</summary>
    public async Task Crash()
    {
        await Run("pg_ctl", "stop", "--wait", "--mode=immediate", "--pgdata", PathOf("data"));
        _running = false;
    }

    /// <summary>Runs one of PostgreSQL's client programs against this server.</summary>
    public Task<string> Client(string program, params string[] arguments) => Run(program, [$"--host={_folder.Root}", $"--port={Port}", "--username=yc", .. arguments]);

    public async Task<string> Query(string sql, string database = "postgres") =>
        (await Client("psql", "--no-psqlrc", "--tuples-only", "--no-align", "--command", sql, database)).Trim();

    /// <summary>Backs up as the manual says.</summary>
    public Task Dump() => Client("pg_dump", "--format=custom", $"--file={PathOf("yard.dump")}", "postgres");

    public Task Restore() => Client(
        "pg_restore", "--clean", "--if-exists", "--single-transaction", "--dbname=postgres", PathOf("yard.dump"));

    public async ValueTask DisposeAsync()
    {
        if (_running)
            await Crash();
        _folder.Dispose();
    }

    // PostgreSQL refuses to run as root.
    private Task<string> Run(string program, params string[] arguments) => Environment.IsPrivilegedProcess
        ? Shell.Run("setpriv", ["--reuid=postgres", "--regid=postgres", "--clear-groups", $"{_programs}/{program}", .. arguments])
        : Shell.Run($"{_programs}/{program}", arguments);
}
