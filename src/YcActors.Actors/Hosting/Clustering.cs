using System.Net;
using Akka.Cluster.Hosting;
using Akka.Hosting;
using Akka.Remote.Hosting;
using YcActors.Storage.Records;

namespace YcActors.Actors.Hosting;

/// <summary>A lone node is a cluster of one, so that there is one code path.</summary>
internal static class Clustering
{
    /// <summary>A whole row must fit in one message. A larger one would be dropped.</summary>
    public const int MostMessageBytes = 128 << 20;

    /// <summary>Akka lets no node of another name join, which keeps out the releases of other formats.</summary>
    public static readonly string SystemName = $"yard-{EntryKind.Format}";

    private static readonly string Timings = $$"""
        akka.remote {
          dot-netty.tcp { maximum-frame-size = {{MostMessageBytes}}b, send-buffer-size = 1MiB, receive-buffer-size = 1MiB }
          retry-gate-closed-for = 500ms
        }
        # The command line handles signals, and stops the web server before the actors.
        akka.coordinated-shutdown.run-by-clr-shutdown-hook = off
        akka.cluster {
          log-info = off
          periodic-tasks-initial-delay = 100ms
          gossip-interval = 300ms
          leader-actions-interval = 200ms
          unreachable-nodes-reaper-interval = 200ms
          seed-node-timeout = 1s
          retry-unsuccessful-join-after = 2s
          allow-weakly-up-members = off

          # A dead node's work moves on after the sum of these three: it is missed, put out, and given time to stop.
          failure-detector { heartbeat-interval = 500ms, acceptable-heartbeat-pause = 3s }
          split-brain-resolver { active-strategy = keep-majority, stable-after = 3s }
          down-removal-margin = 2s

          # Akka advises no more than stable-after, or a losing side with flapping links could outlive the margin.
          # Here the winning side strikes it off the roster, which stops it within two signings. So a busy cluster need
          # not stop altogether over a few slow seconds.
          split-brain-resolver.down-all-when-unstable = 15s

          singleton { hand-over-retry-interval = 250ms, min-number-of-hand-over-retries = 40 }
          singleton-proxy.singleton-identification-interval = 200ms
          sharding {
            retry-interval = 200ms
            rebalance-interval = 1s
            # A coordinator asks every node for these. If one has just left, it can only time out and ask again.
            waiting-for-state-timeout = 500ms
            updating-state-timeout = 500ms
            least-shard-allocation-strategy { rebalance-absolute-limit = 10, rebalance-relative-limit = 1 }
            distributed-data.durable.keys = []
          }
        }
        """;

    public static void Register(AkkaConfigurationBuilder akka, ClusterSettings? cluster, Membership membership)
    {
        if ((cluster is null ? NodeTls.TrustingNobody() : cluster.Tls) is { } tls)
            akka.AddSetup(tls.SetUp()).AddHocon(ShieldedTransport.Hocon, HoconAddMode.Prepend);

        var listen = cluster?.Listen ?? new IPEndPoint(IPAddress.Loopback, 0);
        akka.WithRemoting(listen.Address.ToString(), listen.Port, cluster?.Address.Host, cluster?.Address.Port)
            .WithClustering()
            .AddHocon(Timings, HoconAddMode.Prepend)

            // By then every region is there to be given shards.
            .AddStartup((system, _) => membership.Start(system));
    }
}
