using System.Globalization;
using Serilog.Core;
using Serilog.Events;

namespace YcActors.Server.Hosting;

/// <summary>What Akka logs at each retry, many times a second, while a node or the database is away. The node's own lines say it once.</summary>
internal static class ClusterChatter
{
    private static readonly string[] Retrying =
        ["Akka.Remote", "Akka.Event.DummyClassForStringSources", "Akka.Cluster.Sharding", "Akka.Cluster.Tools", "Akka.Cluster.JoinSeedNodeProcess", "Akka.Cluster.ClusterHeartbeatSender"];

    private static readonly string[] LostConnection = ["AssociationError [", "No response from remote", "The ShardCoordinator was unable to"];

    public static bool Is(LogEvent entry) =>
        entry.Properties.GetValueOrDefault(Constants.SourceContextPropertyName) is ScalarValue { Value: string source }
        && (entry.Level < LogEventLevel.Error
            ? Retrying.Any(part => source.StartsWith(part, StringComparison.Ordinal))
            : IsLostConnection(entry));

    private static bool IsLostConnection(LogEvent entry) =>
        entry.Exception?.GetType().Name.Contains("associat", StringComparison.OrdinalIgnoreCase) == true
        || LostConnection.Any(entry.RenderMessage(CultureInfo.InvariantCulture).Contains);
}
