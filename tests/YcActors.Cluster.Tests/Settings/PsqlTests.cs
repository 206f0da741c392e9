using System.Diagnostics;
using YcActors.App.Tests.Mqtt;
using YcActors.Cluster.Tests.Harness;
using YcActors.Storage.Databases;

namespace YcActors.Cluster.Tests.Settings;

[Trait("Runs", "long")]
public sealed class PsqlTests
{
    // The user "secure" may connect only with TLS, "bare" only without, "either" as it likes, and "clear" is asked for
    // the plain password. The server speaks TLS 1.2, and its certificate is for db.test, under an intermediate.
    private const string Access = """
        local all all trust
        hostssl all secure 127.0.0.1/32 scram-sha-256
        hostnossl all bare 127.0.0.1/32 scram-sha-256
        host all either 127.0.0.1/32 scram-sha-256
        host all clear 127.0.0.1/32 password
        host all trusted 127.0.0.1/32 trust
        """;

    private const string Named = "host=db.test hostaddr=127.0.0.1";

    // A HOME of "right" or "wrong" has that authority as its root.crt. A cause of null means that both connect.
    private static readonly (string User, string Parameters, string Variables, string? Cause)[] Cases =
    [
        ("secure", "", "", null),
        ("secure", "sslmode=require", "", null),
        ("secure", "sslmode=require", "PGSSLROOTCERT=@right.pem", null),
        ("secure", "sslmode=require", "PGSSLROOTCERT=@missing.pem", null),
        ("secure", "sslmode=require", "PGSSLROOTCERT=@wrong.pem", "not valid under the authorities in"),
        ("secure", "sslmode=require", "HOME=@right", null),
        ("secure", "sslmode=require", "HOME=@wrong", "root.crt"),
        ("secure", "sslmode=require sslrootcert=@right.pem", "HOME=@wrong", null),
        ("secure", "", "PGSSLMODE=require HOME=@wrong", "root.crt"),
        ("secure", "", "HOME=@wrong", "root.crt"),
        ("either", "", "HOME=@wrong", null),
        ("secure", "sslmode=allow", "HOME=@wrong", "root.crt"),
        ("secure", "sslmode=allow", "HOME=@right", null),
        ("secure", "", "PGSSLMODE=verify-ca", "there is no"),
        ("secure", "", "PGSSLMODE=verify-full", "there is no"),
        ("secure", "", "PGSSLMODE=verify-ca HOME=@right", null),
        ("secure", "", "PGSSLMODE=verify-full HOME=@right", "is not for 127.0.0.1"),
        ("secure", "sslmode=verify-full sslrootcert=system", "", "the authorities in this system"),
        ("secure", $"{Named} sslmode=verify-full", "HOME=@right", null),
        ("secure", $"{Named} sslmode=verify-full", "HOME=@wrong", "root.crt"),
        ("secure", $"{Named} host=other.test sslmode=verify-full", "HOME=@right", "is not for other.test"),
        ("secure", Named, "PGPASSFILE=@passwords", null),
        ("secure", "", "PGSSLMODE=require HOME=@revoked", "root.crl"),
        ("secure", "", "PGSSLMODE=require HOME=@right PGSSLCRL=@revoked/.postgresql/root.crl", "PGSSLCRL"),
        ("secure", "", "PGSSLMINPROTOCOLVERSION=TLSv1.3", "cannot be used"),
        ("secure", "ssl_max_protocol_version=TLSv1.2", "", null),
        ("secure", "", "PGGSSENCMODE=require", "GSS"),
        ("secure", "", "PGCHANNELBINDING=require", null),
        ("bare", "", "", null),
        ("bare", "", "PGSSLMODE=require", "pg_hba.conf"),
        ("bare", "", "PGREQUIRESSL=1", "pg_hba.conf"),
        ("bare", "", "PGCHANNELBINDING=require", "SCRAM-SHA-256-PLUS"),
        ("clear", "", "PGCHANNELBINDING=require", "authentication method is not allowed"),
        ("trusted", "channel_binding=require", "", "authentication method is not allowed"),
    ];

    [SkippableFact]
    public async Task We_connect_just_when_psql_does()
    {
        using var folder = new TempFolder();
        await using var postgres = await Postgres.Create();
        await Prepare(folder, postgres);

        foreach (var (user, parameters, variables, cause) in Cases)
        {
            string Here(string text) => text.Replace("@", $"{folder.Root}/");
            var environment = new Dictionary<string, string> { ["HOME"] = folder.Root };
            foreach (var pair in Here(variables).Split(' ', StringSplitOptions.RemoveEmptyEntries))
                environment[pair.Split('=')[0]] = pair.Split('=')[1];
            var password = environment.ContainsKey("PGPASSFILE") ? "" : "password=a:b";
            var text = $"host=127.0.0.1 port={postgres.Port} dbname=postgres user={user} {password} {Here(parameters)}";
            var npgsql = $"Host=127.0.0.1;Port={postgres.Port};Database=postgres;Username={user};Password=a:b";

            Assert.True(await PsqlConnects(text, environment) == cause is null, $"psql: {text} {variables}");
            foreach (var form in parameters == "" ? new[] { text, npgsql } : [text])
            {
                var refusal = (DatabaseException?)Record.Exception(() => PostgresServers
                    .Find(PostgresConnection.Read(form, environment.GetValueOrDefault), mustTakeWrites: true)
                    .Dispose());
                Assert.True(
                    cause is null ? refusal is null : refusal?.Message.Contains(cause) == true,
                    $"{form} {variables}: {refusal?.Message}");
            }
        }
    }

    private static async Task Prepare(TempFolder folder, Postgres postgres)
    {
        var (right, wrong) = (await Issued.Root(folder, "right"), await Issued.Root(folder, "wrong"));
        var middle = await right.Intermediate("middle");
        var server = await middle.Leaf("db.test");
        foreach (var (home, root) in new[] { ("right", right), ("wrong", wrong), ("revoked", right) })
            await Shell.Run("install", "-D", root.Chain, folder.PathOf($"{home}/.postgresql/root.crt"));

        var ca = $"[ca]\ndefault_ca=it\n[it]\ndefault_md=sha256\ndatabase={folder.Write("index", "")}\n";
        string[] asRoot = ["ca", "-config", folder.Write("ca.conf", ca), "-cert", right.Chain, "-keyfile", right.Key];
        await Shell.Run("openssl", [.. asRoot, "-revoke", middle.Chain]);
        await Shell.Run(
            "openssl", [.. asRoot, "-gencrl", "-crldays", "1", "-out", folder.PathOf("revoked/.postgresql/root.crl")]);
        await Shell.Run("chmod", "600", folder.Write("passwords", "other:*:*:*:no\ndb.test:*:postgres:secure:a\\:b\n"));

        foreach (var user in Cases.Select(each => each.User).Distinct())
            await postgres.Query($"CREATE ROLE \"{user}\" LOGIN PASSWORD 'a:b'");
        await postgres.Crash();
        var owner = $"--owner={(Environment.IsPrivilegedProcess ? "postgres" : Environment.UserName)}";
        await Shell.Run("install", owner, "--mode=600", server.Chain, postgres.PathOf("data/server.crt"));
        await Shell.Run("install", owner, "--mode=600", server.Key, postgres.PathOf("data/server.key"));
        await File.WriteAllTextAsync(postgres.PathOf("data/pg_hba.conf"), Access);
        await File.AppendAllTextAsync(
            postgres.PathOf("data/postgresql.conf"), "ssl = on\nssl_max_protocol_version = 'TLSv1.2'\n");
        await postgres.Start();
    }

    private static async Task<bool> PsqlConnects(string connection, Dictionary<string, string> environment)
    {
        var start = new ProcessStartInfo(Mosquitto.Tool("psql"), ["--no-password", "--command=", connection])
        {
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        using var psql = Process.Start(start)!;
        await psql.StandardError.ReadToEndAsync().WaitAsync(Eventually.Patience);
        await psql.WaitForExitAsync();
        return psql.ExitCode == 0;
    }
}
