using YcActors.App.Tests.Mqtt;

namespace YcActors.Cluster.Tests.Harness;

/// <summary>The last release that wrote a stored format. It is built once from the history, and kept.</summary>
internal static class EarlierRelease
{
    private static readonly string[] Commits =
        ["6138adde400bb53e23e9cc9f6be5b0ccf952bfe1", "7f9490ec0130661696f56295c9dd20acea947082"];

    /// <summary>Gives the path of its <c>yc.dll</c>.</summary>
    public static async Task<string> Build(int format)
    {
        var commit = Commits[format - 1];
        var kept = Paths.InRepository($"tests/YcActors.Cluster.Tests/obj/release-{commit[..7]}");
        if (Directory.Exists(kept))
            return $"{kept}/yc.dll";

        var (git, repository) = (Mosquitto.Tool("git"), Paths.InRepository("."));
        var found = await Shell.Run("sh", "-c", """ "$0" -C "$1" cat-file -t "$2" || true""", git, repository, commit);
        Skip.If(found.Trim() != "commit", $"This copy lacks the earlier release's commit, {commit}. Clone it in full.");

        using var source = new TempFolder();
        await Shell.Run(git, "-C", repository, "archive", "--output", source.PathOf("source.tar"), commit);
        await Shell.Run("tar", "--extract", "--file", source.PathOf("source.tar"), "--directory", source.Root);
        await Shell.Run(
            TimeSpan.FromMinutes(8),
            "dotnet",
            "build", source.PathOf("src/YcActors.App"), "--output", $"{kept}.partial", "-p:RunAnalyzers=false",
            "-maxcpucount:1", "-nodeReuse:false");
        Directory.Move($"{kept}.partial", kept);
        return $"{kept}/yc.dll";
    }
}
