using System.Security.Authentication;
using Npgsql;

namespace YcActors.Storage.Databases;

/// <summary>
/// What psql would demand of a connection, from its parameters, the environment and the user's home. Each demand is
/// met or refused by name, whichever form the connection is written in.
/// </summary>
internal static class PostgresSecurity
{
    // In the order in which they are read. The key is Npgsql's, where it has one.
    private static readonly (string Parameter, string Variable, string Key)[] Demands =
    [
        ("sslmode", "PGSSLMODE", "SSL Mode"),
        ("requiressl", "PGREQUIRESSL", "SSL Mode"),
        ("sslrootcert", "PGSSLROOTCERT", "Root Certificate"),
        ("channel_binding", "PGCHANNELBINDING", "Channel Binding"),
        ("require_auth", "PGREQUIREAUTH", "Require Auth"),
        ("gssencmode", "PGGSSENCMODE", "GSS Encryption Mode"),
        ("krbsrvname", "PGKRBSRVNAME", "Kerberos Service Name"),
        ("sslnegotiation", "PGSSLNEGOTIATION", "SSL Negotiation"),
        ("ssl_min_protocol_version", "PGSSLMINPROTOCOLVERSION", ""),
        ("ssl_max_protocol_version", "PGSSLMAXPROTOCOLVERSION", ""),
        ("sslcertmode", "PGSSLCERTMODE", ""),
        ("sslcrl", "PGSSLCRL", ""),
        ("sslcrldir", "PGSSLCRLDIR", ""),
        ("requirepeer", "PGREQUIREPEER", ""),
        ("gssdelegation", "PGGSSDELEGATION", ""),
        ("service", "PGSERVICE", ""),
    ];

    private const string Scram = "ScramSHA256";

    private static readonly Dictionary<string, string> Methods = new()
    {
        ["password"] = "Password",
        ["md5"] = "MD5",
        ["gss"] = "GSS",
        ["sspi"] = "SSPI",
        ["scram-sha-256"] = Scram,
        ["none"] = "None",
    };

    /// <summary>Moves the demands from libpq's <paramref name="parameters"/> to Npgsql's settings.</summary>
    /// <param name="parameters">Empty for a connection in Npgsql's form.</param>
    /// <param name="settings">Those of a connection in Npgsql's form, which outrank the environment.</param>
    /// <param name="isLocal">Whether all servers are reached by Unix sockets, on which there is no TLS.</param>
    /// <param name="environment">Gives a variable.</param>
    public static PostgresTls Take(
        Dictionary<string, string> parameters,
        NpgsqlConnectionStringBuilder settings,
        bool isLocal,
        Func<string, string?> environment)
    {
        // In Npgsql's form, the modes named verify have always meant the system's authorities if there is no file.
        var mayUseSystem = settings.SslMode > SslMode.Require;
        var namesRoot = settings.RootCertificate is not null || parameters.GetValueOrDefault("sslrootcert", "") != "";
        if (parameters.Remove("ssl", out var ssl))
            parameters["requiressl"] = ssl == "true" ? "1" : throw new FormatException();

        var protocols = SslProtocols.Tls12 | SslProtocols.Tls13;
        foreach (var (parameter, variable, key) in Demands)
        {
            var isWritten = parameters.Remove(parameter, out var value) && value != "";
            value = isWritten ? value : settings.ShouldSerialize(key) ? null : environment(variable);
            var isMoot = !isWritten && parameter.StartsWith("ssl", StringComparison.Ordinal)
                && (isLocal || settings.SslMode == SslMode.Disable);
            if (!string.IsNullOrEmpty(value) && !isMoot && !Meets(settings, ref protocols, parameter, key, value))
                throw Refusal(isWritten ? $"The database connection has '{parameter}'" : $"{variable} is set");
        }

        if (settings.ChannelBinding == ChannelBinding.Require)
            RequireScram(settings);
        var root = settings.RootCertificate ?? Libpq.HomeFile(environment, ".postgresql/root.crt", "root.crt");
        if (root == PostgresTls.SystemRoots)
            settings.SslMode = SslMode.VerifyFull;
        if (isLocal || settings.SslMode == SslMode.Disable)
            return new PostgresTls(null, protocols);

        // A file of authorities is used in any mode, if it is there.
        if (root != PostgresTls.SystemRoots && File.Exists(root))
        {
            var revoked = Libpq.HomeFile(environment, ".postgresql/root.crl", "root.crl");
            return File.Exists(revoked) ? throw Refusal($"{revoked} lists revoked certificates") : new(root, protocols);
        }

        var isNeeded = settings.SslMode > SslMode.Require || (settings.SslMode == SslMode.Require && namesRoot);
        var usesSystem = mayUseSystem && settings.RootCertificate is null;
        return new PostgresTls(usesSystem ? PostgresTls.SystemRoots : isNeeded ? root : null, protocols);
    }

    private static bool Meets(
        NpgsqlConnectionStringBuilder settings, ref SslProtocols protocols, string parameter, string key, string value)
    {
        switch (parameter, value.ToUpperInvariant())
        {
            case ("requiressl", ['1', ..]):
                settings.SslMode = settings.SslMode > SslMode.Require ? settings.SslMode : SslMode.Require;
                return true;
            case ("ssl_min_protocol_version", "TLSV1.3"):
                protocols &= SslProtocols.Tls13;
                return true;
            case ("ssl_max_protocol_version", "TLSV1.2"):
                protocols &= SslProtocols.Tls12;
                return protocols != SslProtocols.None;
            case ("ssl_min_protocol_version", "TLSV1" or "TLSV1.1" or "TLSV1.2"):
            case ("ssl_max_protocol_version", "TLSV1.3") or ("sslcertmode", "ALLOW"):
            case ("requiressl", _) or ("gssdelegation", "0"):
                return true;
        }

        try
        {
            // Npgsql refuses an unknown value, and the empty key of a demand that it knows nothing of.
            settings[key] = parameter switch
            {
                "sslmode" => value.Replace("-", ""),
                "require_auth" => string.Join(',', value.Split(',').Select(InNpgsqlsWords)),
                _ => value,
            };
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private static string InNpgsqlsWords(string method) =>
        method is ['!', .. var barred] ? $"!{InNpgsqlsWords(barred)}" : Methods.GetValueOrDefault(method, method);

    // Npgsql binds the channel only if the server asks for SCRAM. An impostor would ask for the plain password instead.
    private static void RequireScram(NpgsqlConnectionStringBuilder settings)
    {
        var allowsScram = settings.RequireAuth is not { Length: > 0 } methods
            || methods.Contains(Scram, StringComparison.Ordinal) != methods.Contains('!');
        settings.RequireAuth = allowsScram
            ? Scram
            : throw new DatabaseException("channel_binding=require needs scram-sha-256, which require_auth rules out.");
    }

    private static DatabaseException Refusal(string demand) =>
        new($"{demand}, which yc cannot follow. Correct it or remove it.");
}
