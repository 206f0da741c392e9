using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Persistence;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Cranes;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Actors.Zones;
using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Vehicles;
using YcActors.Storage.Databases;

namespace YcActors.App.Tests.Serve;

/// <summary>
/// What we rely on and Akka does not promise. If one of these fails after an upgrade of Akka, its name says which of
/// our types to mend.
/// </summary>
public sealed class AkkaUpgradeTests : IAsyncLifetime
{
    private TestNode _node = null!;

    private ActorSystem Running => _node.Node.Services.GetRequiredService<ActorSystem>();

    private IActorRef Journal => Persistence.Instance.Apply(Running).JournalFor("");

    public async Task InitializeAsync() => _node = await TestNode.Start(Lanes.Terminal);

    public async Task DisposeAsync() => await _node.DisposeAsync();

    [Fact]
    public async Task ShieldedTransport_still_keeps_Akka_from_stopping_when_a_peer_dies_in_mid_handshake()
    {
        using var peer = new TcpListener(IPAddress.Loopback, 0);
        peer.Start();

        // The second call shows that the node has dealt with the first.
        for (var calls = 0; calls < 2; calls++)
        {
            await Eventually.Until(Call, called => called);
            using var connection = await peer.AcceptSocketAsync();
            Assert.Equal(1, await connection.ReceiveAsync(new byte[1]));
        }

        Assert.Null(CoordinatedShutdown.Get(Running).ShutdownReason);
        await _node.Client.Send("job.announced", new { jobId = "J1", block = "A1", slot = 7 });

        Task<bool> Call()
        {
            Running.ActorSelection($"akka.ssl.tcp://{Running.Name}@{peer.LocalEndpoint}/user/board").Tell("hello");
            return Task.FromResult(peer.Pending());
        }
    }

    [Fact]
    public async Task Refit_still_finds_and_stops_Akkas_entities_and_its_singleton()
    {
        var identify = new ShardingEnvelope(new ToCrane("RTG/2+#").EntityId, new Identify(0));
        var crane = await ClusterSharding.Get(Running).ShardRegion(CraneMessage.Kind).Request<ActorIdentity>(identify);
        var planner = await Eventually.Until(
            () => Running.ActorSelection($"/user/{PlannerActor.Id}/*/planner").Request<ActorIdentity>(new Identify(0)),
            found => found.Subject is not null);
        await File.WriteAllTextAsync(_node.TerminalPath, $"{Lanes.Terminal}\n");

        Assert.Equal(HttpStatusCode.OK, await _node.Client.StatusOf("POST /v1/terminal/reload"));

        Assert.True(await crane.Subject.WatchAsync().WaitAsync(Eventually.Patience));
        Assert.True(await planner.Subject.WatchAsync().WaitAsync(Eventually.Patience));
    }

    [Fact]
    public async Task Undelivered_still_knows_an_Ask_among_Akkas_dead_letters()
    {
        var gone = Running.ActorOf(Props.Empty);
        await gone.GracefulStop(Eventually.Patience);

        Assert.True((await gone.Ask<Unavailable>(new ReadPlan("007"), Eventually.Patience)).Moving);
    }

    [Fact]
    public async Task QuickJournal_still_finds_the_last_number_in_Akkas_tables_when_all_is_deleted()
    {
        Assert.Equal(0, await LastNumber());
        await Write(1);
        await Write(2);

        await AskJournal<DeleteMessagesSuccess>(asker => new DeleteMessagesTo("test", 2, asker));

        Assert.Equal(2, await LastNumber());
        Assert.Equal(typeof(QuickJournal), ((ActorRefWithCell)Journal).Underlying.Props.Type);
    }

    [Fact]
    public async Task QuickJournal_still_sees_a_write_that_Akka_has_under_way()
    {
        TaskCompletionSource holding = new(TaskCreationOptions.RunContinuationsAsynchronously), released = new();
        var database = _node.Node.Services.GetRequiredService<Database>();
        var hold = Task.Run(() => database.Write(_ =>
        {
            holding.SetResult();
            released.Task.Wait(Eventually.Patience);
        }));
        await holding.Task;

        var (write, last) = (Write(1), LastNumber());
        await Journal.Request<ActorIdentity>(new Identify(0));
        released.SetResult();

        Assert.Equal(1, await last);
        await Task.WhenAll(hold, write);
    }

    private Task<WriteMessagesSuccessful> Write(long number)
    {
        var write = new AtomicWrite(new Persistent(new CraneRecord(), number, "test", writerGuid: "test"));
        return AskJournal<WriteMessagesSuccessful>(asker => new WriteMessages([write], asker, 1));
    }

    private async Task<long> LastNumber() =>
        (await AskJournal<RecoverySuccess>(asker => new ReplayMessages(1, 0, 0, "test", asker))).HighestSequenceNr;

    private Task<T> AskJournal<T>(Func<IActorRef, object> request) =>
        Journal.Ask<T>(request, Eventually.Patience, CancellationToken.None);
}
