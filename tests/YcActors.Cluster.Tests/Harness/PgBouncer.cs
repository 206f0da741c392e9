using System.Diagnostics;
using YcActors.App.Tests.Mqtt;

namespace YcActors.Cluster.Tests.Harness;

/// <summary>Debian's PgBouncer on a free loopback port, with its own defaults but for the way of pooling.</summary>
internal sealed class PgBouncer : IDisposable
{
    private readonly TempFolder _folder = new();
    private Process? _process;

    public int Port { get; } = Mosquitto.FreePort();

    public static async Task<PgBouncer> Start(string poolMode, int serverPort, string password)
    {
        var (program, bouncer) = (Mosquitto.Tool("pgbouncer"), new PgBouncer());
        var (folder, log) = (bouncer._folder, bouncer._folder.Write("log", ""));
        var settings = folder.Write("pgbouncer.ini", $"""
            [databases]
            * = host=127.0.0.1 port={serverPort}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {bouncer.Port}
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = {folder.Write("users", $"\"yc\" \"{password.Replace("\"", "\"\"")}\"\n")}
            pool_mode = {poolMode}
            logfile = {log}
            """);

        // It refuses to run as root.
        string[] user = Environment.IsPrivilegedProcess ? ["--user", "postgres"] : [];
        if (Environment.IsPrivilegedProcess)
            await Shell.Run("chown", "-R", "postgres", folder.Root);
        bouncer._process = Process.Start(program, ["--quiet", .. user, settings]);
        await Eventually.Until(() => File.ReadAllTextAsync(log), text => text.Contains("process up"));
        return bouncer;
    }

    public void Dispose()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
        _folder.Dispose();
    }
}
