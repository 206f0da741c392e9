using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akka.Remote.Transport.DotNetty;
using Serilog;

namespace YcActors.Actors.Hosting;

/// <summary>Mutual TLS between nodes: each side shows a certificate, and accepts only one that <paramref name="Authorities"/> signed.</summary>
internal sealed record NodeTls(X509Certificate2 Certificate, X509Certificate2Collection Authorities)
{
    public DotNettySslSetup Setup => new(Certificate, suppressValidation: false, requireMutualAuthentication: true, (peer, _, name, _, _) => Admits(peer, name));

    /// <summary>For a lone node. Akka opens a port even then, and would let in any user of the machine.</summary>
    public static NodeTls TrustingNobody()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var now = DateTimeOffset.UtcNow;
        return new NodeTls(new CertificateRequest("CN=yc", key, HashAlgorithmName.SHA256).CreateSelfSigned(now.AddDays(-1), now.AddYears(100)), []);
    }

    public bool Trusts(X509Certificate2? peer)
    {
        using var chain = new X509Chain
        {
            ChainPolicy = { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck, DisableCertificateDownloads = true },
        };
        chain.ChainPolicy.CustomTrustStore.AddRange(Authorities);
        return peer is not null && chain.Build(peer);
    }

    private bool Admits(X509Certificate2? peer, string name)
    {
        var trusted = Trusts(peer);
        if (!trusted)
            Log.Warning("A connection with {Peer} was refused: its certificate is not valid under this cluster's authority", name);
        return trusted;
    }
}
