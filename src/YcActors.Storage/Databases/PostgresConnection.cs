using Npgsql;

namespace YcActors.Storage.Databases;

/// <summary>One of the servers that a connection lists.</summary>
/// <param name="Name">What its certificate must call it.</param>
/// <param name="Settings">For this server alone.</param>
/// <param name="Tls">How its certificate is checked.</param>
internal sealed record PostgresServer(string Name, NpgsqlConnectionStringBuilder Settings, PostgresTls Tls);

/// <summary>Reads a connection in Npgsql's form or libpq's, and adds the settings that a cluster needs.</summary>
internal static class PostgresConnection
{
    private static readonly (string Key, object Value)[] Defaults =
    [
        // Npgsql's 100 for each node is all that a PostgreSQL server allows by default.
        ("Maximum Pool Size", 16),
        ("Timeout", 5),
        ("Command Timeout", 10),
        ("Application Name", "yc"),
        ("GSS Encryption Mode", "Disable"),

        // Npgsql would tell the server what PGCLIENTENCODING says, and go on sending UTF-8.
        ("Client Encoding", "UTF8"),

        // Nothing of ours outlasts a transaction, and behind PgBouncer the next one has another session.
        ("No Reset On Close", true),
    ];

    // The rest of libpq's parameters have Npgsql's names, but for the underscores.
    private static readonly Dictionary<string, string> Names = new()
    {
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["connect_timeout"] = "Timeout",
        ["sslcert"] = "SSL Certificate",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
        ["target_session_attrs"] = "Target Session Attributes",
    };

    // These only tune a connection, so it is no less safe without them.
    private static readonly string[] Tuning =
    [
        "keepalives_count", "tcp_user_timeout", "sslcompression", "sslsni", "client_encoding", "gsslib",
        "load_balance_hosts",
    ];

    public static List<PostgresServer> Read(string text, Func<string, string?> environment)
    {
        try
        {
            var parameters = Libpq.Read(text.Trim(), environment);
            var settings = new NpgsqlConnectionStringBuilder(parameters is null ? text : "");
            var servers = parameters is null ? ServersIn(settings) : Libpq.TakeServers(parameters);
            parameters ??= [];
            var tls = PostgresSecurity.Take(parameters, settings, servers.All(at => IsSocket(at.Host)), environment);
            foreach (var (name, value) in parameters.Where(entry => entry.Value != "" && !Tuning.Contains(entry.Key)))
                Set(settings, name, value);
            foreach (var (key, value) in Defaults.Where(setting => !settings.ShouldSerialize(setting.Key)))
                settings[key] = value;
            if (settings.TargetSessionAttributes is "read-only" or "standby")
                throw new DatabaseException("The database connection asks for a standby, and yc needs to write.");
            if (settings is { SslNegotiation: SslNegotiation.Direct, SslMode: < SslMode.Require })
                throw new DatabaseException("sslnegotiation=direct needs sslmode=require or stricter.");

            (settings.TargetSessionAttributes, settings.Options) = (null, settings.Options ?? environment("PGOPTIONS"));
            return servers.ConvertAll(at => new PostgresServer(at.Name, For(at, settings, environment), tls));
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new DatabaseException($"The database's password file cannot be read: {cause.Message}");
        }
        catch (Exception cause)
            when (cause is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            // The cause's own message may quote a part of the password.
            throw new DatabaseException(
                "The database connection cannot be read. Write it like Host=db;Database=yard;Username=yc;Password=… "
                + "or like postgres://yc:…@db/yard.");
        }
    }

    private static bool IsSocket(string host) => host is ['@', ..] || Path.IsPathRooted(host);

    // Each is a host or HOST:PORT. An IPv6 address with a port is in brackets.
    private static List<(string Name, string Host, int Port)> ServersIn(NpgsqlConnectionStringBuilder settings) =>
    [
        .. (settings.Host ?? "").Split(',', StringSplitOptions.TrimEntries).Select(server =>
        {
            var colon = server.LastIndexOf(':');
            var hasPort = colon > 0 && (server[colon - 1] == ']' || server.IndexOf(':') == colon)
                && server[(colon + 1)..].All(char.IsAsciiDigit);
            var host = (hasPort ? server[..colon] : server).Trim('[', ']');
            var port = hasPort ? ushort.Parse(server[(colon + 1)..], provider: null) : settings.Port;
            return host == "" ? throw new FormatException() : (host, host, port);
        }),
    ];

    private static void Set(NpgsqlConnectionStringBuilder settings, string name, string value)
    {
        switch (name)
        {
            case "keepalives":
                settings.TcpKeepAlive = value != "0";
                break;
            case "fallback_application_name":
                settings.ApplicationName ??= value;
                break;
            case "replication":
                throw new DatabaseException("The database connection has 'replication'. Remove it.");
            default:
                settings[Names.GetValueOrDefault(name) ?? name.Replace('_', ' ')] = value;
                break;
        }
    }

    private static NpgsqlConnectionStringBuilder For(
        (string Name, string Host, int Port) server,
        NpgsqlConnectionStringBuilder shared,
        Func<string, string?> environment)
    {
        var settings = new NpgsqlConnectionStringBuilder(shared.ToString()) { Host = server.Host, Port = server.Port };
        if (IsSocket(server.Host))
            (settings.SslMode, settings.SslNegotiation) = (SslMode.Disable, SslNegotiation.Postgres);

        // Npgsql would look in the password file under the address, and psql looks under the name.
        var file = shared.Passfile ?? environment("PGPASSFILE")
            ?? Libpq.HomeFile(environment, ".pgpass", "pgpass.conf");
        if (server.Name != server.Host && (shared.Password ?? environment("PGPASSWORD")) is null && File.Exists(file))
        {
            var user = shared.Username ?? environment("PGUSER") ?? Environment.UserName;
            settings.Password =
                Libpq.PasswordIn(File.ReadLines(file), server.Name, $"{server.Port}", shared.Database ?? user, user);
        }

        return settings;
    }
}
