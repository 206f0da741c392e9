using Akka.Cluster;
using Akka.Cluster.Hosting;
using Akka.Hosting;
using Akka.Remote.Hosting;

namespace YcActors.Actors.Hosting;

/// <summary>A lone node is a cluster of one, so that there is one code path.</summary>
internal static class Clustering
{
    private const string Timings = """
        # A whole row must fit in one message. A larger one would be dropped.
        akka.remote.dot-netty.tcp { maximum-frame-size = 16MiB, send-buffer-size = 1MiB, receive-buffer-size = 1MiB }
        # The command line handles signals, and stops the web server before the actors.
        akka.coordinated-shutdown.run-by-clr-shutdown-hook = off
        akka.cluster {
          log-info = off
          singleton-proxy.singleton-identification-interval = 200ms
          sharding.retry-interval = 200ms
        }
        """;

    public static void Register(AkkaConfigurationBuilder akka) => akka
        .WithRemoting("127.0.0.1", port: 0)
        .WithClustering()
        .AddHocon(Timings, HoconAddMode.Prepend)
        .WithActors((system, _) => Cluster.Get(system).Join(Cluster.Get(system).SelfAddress));
}
