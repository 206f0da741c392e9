using System.Text.RegularExpressions;
using Npgsql;

namespace YcActors.Storage.Databases;

/// <summary>Reads a URL or <c>host=db dbname=yard</c> by libpq's rules, so that what suits psql suits us.</summary>
internal static partial class Libpq
{
    // The rest of libpq's parameters have Npgsql's names, but for the underscores.
    private static readonly Dictionary<string, string> Names = new()
    {
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["connect_timeout"] = "Timeout",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["gssencmode"] = "GSS Encryption Mode",
        ["krbsrvname"] = "Kerberos Service Name",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
        ["target_session_attrs"] = "Target Session Attributes",
    };

    // Npgsql has no such settings. They only tune a connection, so it is no less safe without them.
    private static readonly string[] Tuning =
        ["keepalives_count", "tcp_user_timeout", "sslcompression", "sslsni", "client_encoding", "gsslib"];

    // Leaving these out would connect to another server, or check less than was asked for.
    private static readonly string[] Unsupported =
    [
        "service", "requirepeer", "sslcrl", "sslcrldir", "sslcertmode", "ssl_min_protocol_version",
        "ssl_max_protocol_version", "replication", "gssdelegation",
    ];

    private static readonly (string Parameter, string Variable)[] Variables =
        [("host", "PGHOST"), ("port", "PGPORT"), ("dbname", "PGDATABASE"), ("sslmode", "PGSSLMODE")];

    // Where Debian's and PostgreSQL's own builds put the server's socket.
    private static readonly string[] SocketFolders = ["/var/run/postgresql", "/tmp"];

    /// <summary>Null for text of neither form. What the text leaves out may be in the environment.</summary>
    public static NpgsqlConnectionStringBuilder? Read(string text, Func<string, string?> environment)
    {
        var (url, pairs) = (Url().Match(text), Pairs().Match(text));
        if (!url.Success && !pairs.Success)
            return null;

        // Of two values for one parameter, the later wins.
        Dictionary<string, string> parameters = [];
        foreach (var (name, value) in url.Success ? InUrl(url) : InPairs(pairs))
            parameters[name] = value;
        foreach (var (name, variable) in Variables)
            parameters.TryAdd(name, environment(variable) ?? "");

        var connection = new NpgsqlConnectionStringBuilder();
        SetServers(connection, parameters);
        foreach (var (name, value) in parameters.Where(entry => entry.Value != "" && !Tuning.Contains(entry.Key)))
            Set(connection, name, value);
        if (connection is { SslMode: SslMode.Require, RootCertificate: not null })
            connection.SslMode = SslMode.VerifyCA;
        return connection;
    }

    private static IEnumerable<(string Name, string Value)> InPairs(Match pairs) => pairs.Groups["name"].Captures.Zip(
        pairs.Groups["value"].Captures, (name, value) => (name.Value, Escaped().Replace(value.Value, "$1")));

    private static IEnumerable<(string Name, string Value)> InUrl(Match url)
    {
        var servers = url.Groups["servers"].Value.Split(',')
            .Select(server => Server().Match(server) is { Success: true } parts ? parts : throw new FormatException())
            .ToList();
        (string Name, string Text)[] parts =
        [
            ("user", url.Groups["user"].Value),
            ("password", url.Groups["password"].Value),
            ("host", string.Join(',', servers.Select(server => server.Groups["host"].Value))),
            ("port", string.Join(',', servers.Select(server => server.Groups["port"].Value))),
            ("dbname", url.Groups["dbname"].Value),
        ];
        var query = url.Groups["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('=', 2) is [var name, var value] ? (name, value) : throw new FormatException());

        // A plus sign stays one, as a password needs. Only in names and options can it mean nothing but a space.
        return parts.Where(part => part.Text != "").Concat<(string Name, string Text)>(query).Select(part => (
            Uri.UnescapeDataString(part.Name.Replace('+', ' ')),
            Uri.UnescapeDataString(part.Name == "options" ? part.Text.Replace('+', ' ') : part.Text)));
    }

    private static void SetServers(NpgsqlConnectionStringBuilder connection, Dictionary<string, string> parameters)
    {
        string[] Take(string name) => (parameters.Remove(name, out var list) ? list : "").Split(',');
        var (hosts, addresses, ports) = (Take("host"), Take("hostaddr"), Take("port"));
        hosts = addresses is [""] ? hosts : addresses;
        if (ports.Length != 1 && ports.Length != hosts.Length)
            throw new DatabaseException($"The database connection has {hosts.Length} hosts and {ports.Length} ports.");

        var servers = hosts.Select((host, index) =>
        {
            var written = ports[index % ports.Length];
            var port = written == "" ? NpgsqlConnection.DefaultPort : ushort.Parse(written, provider: null);
            return (Host: host == "" ? LocalSocket(port) : host, Port: port);
        }).ToList();
        if (servers is [var only])
            (connection.Host, connection.Port) = only;
        else
            connection.Host = string.Join(',', servers.Select(server => $"{Bracketed(server.Host)}:{server.Port}"));
    }

    private static string Bracketed(string host) => host.Contains(':') ? $"[{host}]" : host;

    private static string LocalSocket(int port) => OperatingSystem.IsWindows()
        ? "localhost"
        : SocketFolders.FirstOrDefault(folder => Path.Exists($"{folder}/.s.PGSQL.{port}")) ?? SocketFolders[0];

    private static void Set(NpgsqlConnectionStringBuilder connection, string name, string value)
    {
        switch (name, value)
        {
            case ("sslmode", _):
                connection["SSL Mode"] = value.Replace("-", "");
                break;
            case ("ssl", "true") or ("requiressl", "1"):
                connection.SslMode = connection.SslMode > SslMode.Require ? connection.SslMode : SslMode.Require;
                break;
            case ("sslrootcert", "system"):
                connection.SslMode = SslMode.VerifyFull;
                break;
            case ("keepalives", _):
                connection.TcpKeepAlive = value != "0";
                break;
            case ("load_balance_hosts", "random" or "disable"):
                connection.LoadBalanceHosts = value == "random";
                break;
            case ("fallback_application_name", _):
                connection.ApplicationName ??= value;
                break;
            case var _ when Unsupported.Contains(name):
                throw new DatabaseException(
                    $"The database connection has '{name}', which yc cannot follow. Remove it.");
            default:
                connection[Names.GetValueOrDefault(name) ?? name.Replace('_', ' ')] = value;
                break;
        }
    }

    [GeneratedRegex("""
        ^postgres(ql)?:// ((?<user>[^:@/]*) (:(?<password>[^@/]*))? @)?
        (?<servers>[^/?]*) (/(?<dbname>[^?]*))? (\?(?<query>.*))?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Url();

    // A semicolon outside quotes, or a capital in a name, shows Npgsql's form.
    [GeneratedRegex(@"^(?>\s*(?<name>[a-z_]+)\s*=\s*('(?<value>(\\.|[^'\\])*)'|(?<value>(\\.|[^\s;'\\])*)))+$")]
    private static partial Regex Pairs();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escaped();

    [GeneratedRegex(@"^(\[(?<host>[^\]]+)\]|(?<host>[^:@\[]*))(:(?<port>[0-9]*))?$")]
    private static partial Regex Server();
}
