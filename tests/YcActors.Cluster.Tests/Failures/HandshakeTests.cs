using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Microsoft.Extensions.DependencyInjection;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Cluster.Tests.Failures;

[Trait("Runs", "long")]
public sealed class HandshakeTests
{
    [Fact]
    public async Task A_peer_that_dies_in_mid_handshake_does_not_stop_this_node()
    {
        await using var node = await TestNode.Start(LocalCluster.Terminal);
        var system = node.Node.Services.GetRequiredService<ActorSystem>();
        using var peer = new TcpListener(IPAddress.Loopback, 0);
        peer.Start();

        // The second call shows that the node has dealt with the first.
        for (var calls = 0; calls < 2; calls++)
        {
            await Eventually.Until(Call, called => called);
            using var connection = await peer.AcceptSocketAsync();
            Assert.Equal(1, await connection.ReceiveAsync(new byte[1]));
        }

        Assert.Null(CoordinatedShutdown.Get(system).ShutdownReason);
        await node.Client.Send("job.announced", new { jobId = "J1", block = "A1", slot = 7 });

        Task<bool> Call()
        {
            system.ActorSelection($"akka.ssl.tcp://{system.Name}@{peer.LocalEndpoint}/user/board").Tell("hello");
            return Task.FromResult(peer.Pending());
        }
    }
}
