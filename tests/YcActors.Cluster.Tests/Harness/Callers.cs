namespace YcActors.Cluster.Tests.Harness;

/// <summary>Asks Linux which node has opened a connection, for when TLS hides that from a proxy.</summary>
internal static class Callers
{
    private const int LocalAddress = 1, Inode = 9;

    public static string? HostOf(int callersPort, IEnumerable<ClusterNode> nodes)
    {
        var sockets = File.ReadLines("/proc/net/tcp").Concat(File.ReadLines("/proc/net/tcp6"))
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(fields => fields[LocalAddress].EndsWith($":{callersPort:X4}", StringComparison.Ordinal))
            .Select(fields => $"socket:[{fields[Inode]}]")
            .ToHashSet();
        return nodes.FirstOrDefault(node => node.IsRunning && Holds(node.Process.Id, sockets))?.Host;
    }

    private static bool Holds(int process, HashSet<string> sockets)
    {
        try
        {
            return new DirectoryInfo($"/proc/{process}/fd").EnumerateFileSystemInfos()
                .Any(open => open.LinkTarget is { } target && sockets.Contains(target));
        }
        catch (IOException)
        {
            // The process has just ended.
            return false;
        }
    }
}
