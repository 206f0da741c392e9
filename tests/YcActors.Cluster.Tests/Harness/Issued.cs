using YcActors.App.Tests.Mqtt;

namespace YcActors.Cluster.Tests.Harness;

/// <summary>A certificate that openssl has made.</summary>
/// <param name="Chain">The file with the certificate, followed by the intermediates above it.</param>
/// <param name="Key">The file of its key.</param>
/// <param name="IsRoot">Whether it has signed itself.</param>
internal sealed record Issued(string Chain, string Key, bool IsRoot)
{
    public static Task<Issued> Root(TempFolder folder, string name) => Make(folder.PathOf(name), isRoot: true);

    public Task<Issued> Intermediate(string name) => Sign(name, "basicConstraints=critical,CA:TRUE");

    public Task<Issued> Leaf(string host) => Sign(host, "basicConstraints=CA:FALSE", $"subjectAltName=DNS:{host}");

    private static async Task<Issued> Make(string path, bool isRoot, params string[] more)
    {
        await Shell.Run(
            Mosquitto.Tool("openssl"),
            [
                "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-noenc", "-days", "2",
                "-keyout", $"{path}.key", "-out", $"{path}.pem", "-subj", $"/CN={Path.GetFileName(path)}", .. more,
            ]);
        return new($"{path}.pem", $"{path}.key", isRoot);
    }

    private async Task<Issued> Sign(string name, params string[] extensions)
    {
        var issued = await Make(
            Path.Combine(Path.GetDirectoryName(Chain)!, name),
            isRoot: false,
            ["-CA", Chain, "-CAkey", Key, .. extensions.SelectMany(extension => new[] { "-addext", extension })]);
        if (!IsRoot)
            await File.AppendAllTextAsync(issued.Chain, await File.ReadAllTextAsync(Chain));
        return issued;
    }
}
