using YcActors.App.Tests.Mqtt;

namespace YcActors.Cluster.Tests.Harness;

internal sealed record NodeCertificates(string Certificate, string Key, string Authority)
{
    public string[] Flags => ["--cluster-certificate", Certificate, "--cluster-key", Key, "--cluster-authority", Authority];

    /// <summary>A new authority and one node's certificate, made by the script that operators use.</summary>
    public static async Task<NodeCertificates> Make(string folder)
    {
        Mosquitto.Tool("openssl");
        await Shell.Run(Paths.InRepository("deploy/make-certificates"), folder, "node");
        return new($"{folder}/node.pem", $"{folder}/node.key", $"{folder}/authority.pem");
    }
}
