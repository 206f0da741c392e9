using System.Net;
using System.Security.Cryptography.X509Certificates;
using YcActors.Actors.Hosting;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;
using YcActors.Server.Security;

namespace YcActors.Cluster.Tests.Settings;

[Trait("Runs", "long")]
public sealed class IntermediateTests
{
    [SkippableFact]
    public async Task Nodes_under_different_intermediates_of_one_root_form_a_cluster_and_serve_https()
    {
        await using var cluster = await LocalCluster.Create(nodes: 2);
        var (folder, root) = (cluster.Folder, await Issued.Root(cluster.Folder, "root"));
        Issued[] leaves =
        [
            await (await root.Intermediate("old")).Leaf("one.test"),
            await (await (await root.Intermediate("upper")).Intermediate("lower")).Leaf("localhost"),
        ];
        foreach (var (node, leaf) in cluster.Nodes.Zip(leaves))
        {
            await Shell.Run("openssl", "verify", "-CAfile", root.Chain, "-untrusted", leaf.Chain, leaf.Chain);
            var home = Directory.CreateDirectory(folder.PathOf(node.Host)).FullName;
            node.Start(new YcProcess(
                [
                    .. cluster.ArgumentsOf(node).Select(word => word.Split("http://") is ["", _]
                        ? $"{word},https://{node.Host}:{ClusterNode.WebPort + 1}"
                        : word),
                    .. new NodeCertificates(leaf.Chain, leaf.Key, root.Chain).Flags,
                    "--https-certificate", leaf.Chain, "--https-key", leaf.Key,
                ],
                new Dictionary<string, string> { ["HOME"] = home }));
        }

        await LocalCluster.Settled(cluster.Nodes);

        var trust = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust };
        trust.RevocationMode = X509RevocationMode.NoCheck;
        trust.CustomTrustStore.ImportFromPemFile(root.Chain);
        using var handler = new SocketsHttpHandler { UseProxy = false };
        handler.SslOptions.CertificateChainPolicy = trust;
        using var http = new HttpClient(handler) { DefaultRequestHeaders = { Host = "localhost" } };
        using var answer = await http.GetAsync($"https://{cluster.Nodes[1].Host}:{ClusterNode.WebPort + 1}/readyz");
        Assert.Equal(HttpStatusCode.OK, answer.StatusCode);
    }

    [SkippableFact]
    public async Task An_intermediate_may_be_in_either_file_and_confers_no_trust_of_its_own()
    {
        using var folder = new TempFolder();
        var (root, stranger) = (await Issued.Root(folder, "root"), await Issued.Root(folder, "stranger"));
        var node = await (await root.Intermediate("middle")).Leaf("node");
        var (chain, roots) = (Certificates.Read(node.Chain), Certificates.Read(root.Chain));
        var foreign = Certificates.Read((await (await stranger.Intermediate("theirs")).Leaf("other")).Chain);
        var forged = Certificates.Read((await node.Leaf("forged")).Chain);
        var tls = new NodeTls(chain[0], [chain[1]], roots);

        Assert.Null(tls.ObjectionTo(chain[0], []));
        Assert.Null(new NodeTls(chain[0], [], [.. roots, chain[1]]).ObjectionTo(chain[0], []));
        Assert.NotNull(new NodeTls(chain[0], [], roots).ObjectionTo(chain[0], []));
        Assert.NotNull(tls.ObjectionTo(foreign[0], [.. foreign, .. Certificates.Read(stranger.Chain)]));
        Assert.NotNull(tls.ObjectionTo(forged[0], forged));
    }
}
