using Serilog.Core;
using Serilog.Events;

namespace YcActors.App.Clusters;

/// <summary>What Akka logs at each retry, many times a second, while a node or the database is away. The node's own lines say it once.</summary>
internal static class ClusterChatter
{
    private static readonly string[] Retrying = ["Akka.Remote", "Akka.Cluster.Sharding", "Akka.Cluster.Tools", "Akka.Cluster.JoinSeedNodeProcess", "Akka.Cluster.ClusterHeartbeatSender"];

    public static bool Is(LogEvent entry) =>
        entry.Properties.GetValueOrDefault(Constants.SourceContextPropertyName) is ScalarValue { Value: string source }
        && (entry.Level < LogEventLevel.Error
            ? Retrying.Any(part => source.StartsWith(part, StringComparison.Ordinal))
            : entry.Exception?.GetType().Name.Contains("associat", StringComparison.OrdinalIgnoreCase) == true);
}
