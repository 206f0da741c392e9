using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Npgsql;

namespace YcActors.Storage.Databases;

/// <summary>
/// Checks a server's certificate whenever psql would. Npgsql does so only in the modes named verify, takes the system's
/// authorities when it finds no others, and cannot check a name other than the one that it connects to.
/// </summary>
/// <param name="Root">The file of authorities, or <see cref="SystemRoots"/>. Null if any certificate will do.</param>
/// <param name="Protocols">The versions of TLS that may be used.</param>
internal sealed record PostgresTls(string? Root, SslProtocols Protocols)
{
    public const string SystemRoots = "system";

    /// <param name="builder">For one server.</param>
    /// <param name="name">What that server is called, which need not be where it is reached.</param>
    public void Secure(NpgsqlDataSourceBuilder builder, string name)
    {
        var settings = builder.ConnectionStringBuilder;
        var (checksName, checksRevocation) =
            (settings.SslMode == SslMode.VerifyFull, settings.CheckCertificateRevocation);

        // Npgsql lets us do the checking only where it would do none itself.
        settings.RootCertificate = null;
        settings.SslMode = settings.SslMode > SslMode.Require ? SslMode.Require : settings.SslMode;
        builder.UseSslClientAuthenticationOptionsCallback(options =>
        {
            (options.TargetHost, options.EnabledSslProtocols) = (name, Protocols);
            if (Root is null)
                return;

            options.CertificateChainPolicy = Policy(Root, checksRevocation);
            options.RemoteCertificateValidationCallback = (_, _, chain, errors) =>
                Objection(errors, chain, checksName ? name : null) is { } objection
                    ? throw new AuthenticationException(objection)
                    : true;
        });
    }

    // The file is read for each connection, so a new authority needs no restart.
    private static X509ChainPolicy Policy(string root, bool checksRevocation)
    {
        var policy = new X509ChainPolicy
        {
            RevocationMode = checksRevocation ? X509RevocationMode.Online : X509RevocationMode.NoCheck,
            DisableCertificateDownloads = root != SystemRoots,
        };
        if (root == SystemRoots)
            return policy;
        if (!File.Exists(root))
        {
            throw new FileNotFoundException(
                $"there is no {root} to check its certificate with. Name the authority's file in sslrootcert, "
                + "or give sslrootcert=system");
        }

        policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        if (root.EndsWith(".pfx", StringComparison.OrdinalIgnoreCase))
            policy.CustomTrustStore.AddRange(X509CertificateLoader.LoadPkcs12CollectionFromFile(root, password: null));
        else
            policy.CustomTrustStore.ImportFromPemFile(root);
        return policy;
    }

    private string? Objection(SslPolicyErrors errors, X509Chain? chain, string? name) => errors switch
    {
        SslPolicyErrors.None => null,
        SslPolicyErrors.RemoteCertificateNameMismatch => name is null ? null : $"its certificate is not for {name}",
        _ => $"its certificate is not valid under the authorities in {(Root == SystemRoots ? "this system" : Root)}: "
            + string.Join(", ", chain?.ChainStatus.Select(status => status.StatusInformation.Trim()) ?? []),
    };
}
