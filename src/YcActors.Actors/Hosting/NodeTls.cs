using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akka.Remote.Transport.DotNetty;
using Serilog;

namespace YcActors.Actors.Hosting;

/// <summary>Mutual TLS between nodes: each side shows a certificate, which must lead to an authority.</summary>
/// <param name="Certificate">This node's, with its key.</param>
/// <param name="Intermediates">Those that lead from it to an authority. They are not trusted themselves.</param>
/// <param name="Authorities">The roots, and perhaps more intermediates.</param>
internal sealed record NodeTls(
    X509Certificate2 Certificate, X509Certificate2Collection Intermediates, X509Certificate2Collection Authorities)
{
    /// <summary>For a lone node. Akka opens a port even then, and would let in any user of the machine.</summary>
    public static NodeTls TrustingNobody()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, now) = (new CertificateRequest("CN=yc", key, HashAlgorithmName.SHA256), DateTimeOffset.UtcNow);
        return new NodeTls(request.CreateSelfSigned(now.AddDays(-1), now.AddYears(100)), [], []);
    }

    public DotNettySslSetup SetUp()
    {
        if (Intermediates.Count > 0)
            ShowIntermediates();
        return new(
            Certificate,
            suppressValidation: false,
            requireMutualAuthentication: true,
            (peer, chain, name, _, _) => Admits(peer, chain?.ChainPolicy.ExtraStore ?? [], name));
    }

    /// <summary>Why a certificate is not trusted, or null.</summary>
    /// <param name="peer">The certificate.</param>
    /// <param name="shown">The intermediates that came with it.</param>
    public string? ObjectionTo(X509Certificate2 peer, X509Certificate2Collection shown)
    {
        using var chain = new X509Chain
        {
            ChainPolicy =
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
                DisableCertificateDownloads = true,
            },
        };
        chain.ChainPolicy.CustomTrustStore.AddRange(Authorities);
        chain.ChainPolicy.ExtraStore.AddRange(Intermediates);
        chain.ChainPolicy.ExtraStore.AddRange(shown);
        return chain.Build(peer)
            ? null
            : string.Join(", ", chain.ChainStatus.Select(status => status.StatusInformation.Trim()));
    }

    // Akka takes one certificate, and .NET sends along only the intermediates that it finds in this store, which is
    // its cache of them and confers no trust.
    private void ShowIntermediates()
    {
        try
        {
            using var cache = new X509Store(StoreName.CertificateAuthority, StoreLocation.CurrentUser);
            cache.Open(OpenFlags.ReadWrite);
            cache.AddRange(Intermediates);
        }
        catch (Exception cause) when (cause is CryptographicException or IOException or UnauthorizedAccessException)
        {
            Log.Warning(
                "This node cannot show its intermediate certificates, because its home folder cannot be written. "
                + "A node with other intermediates needs these in its authority file");
        }
    }

    private bool Admits(X509Certificate2? peer, X509Certificate2Collection shown, string name)
    {
        if ((peer is null ? "it shows none" : ObjectionTo(peer, shown)) is not { } objection)
            return true;

        Log.Warning(
            "A connection with {Peer} was refused: its certificate is not valid under this cluster's authority: {Why}",
            name,
            objection);
        return false;
    }
}
