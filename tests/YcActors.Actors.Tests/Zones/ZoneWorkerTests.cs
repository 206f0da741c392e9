using Akka.Actor;
using Akka.TestKit.Xunit2;
using YcActors.Actors.Runtime;
using YcActors.Actors.Serialization;
using YcActors.Actors.Zones;
using YcActors.Scheduling;
using YcActors.Scheduling.Zones;
using YcActors.Yard.Layout;

namespace YcActors.Actors.Tests.Zones;

public sealed class ZoneWorkerTests() : TestKit("""
    akka.loglevel = off
    akka.test.single-expect-default = 60s
    """)
{
    private static readonly Terminal Terminal = new([new Row("A", [new Block("A1", 72)])], []) { Dispatch = new() { OvertakeLimit = null } };

    private readonly SearchThreads _threads = new(1);

    [Fact]
    public void A_question_that_has_crossed_the_network_gets_the_price_that_the_planner_would_find()
    {
        var (serializer, zone) = (new YardSerializer((ExtendedActorSystem)Sys), Zone(jobs: 8));
        T Crossed<T>(T message) where T : notnull => (T)serializer.FromBinary(serializer.ToBinary(message), serializer.Manifest(message));

        Worker().Tell(Crossed(PriceZone.Of(zone, Eventually.Patience)));

        Assert.Equivalent(zone.Search(StopRule.Never), Crossed(ExpectMsg<Price>()));
    }

    [Fact]
    public async Task The_share_of_a_worker_that_fails_goes_to_the_others_and_it_is_not_asked_again()
    {
        var (failing, batch) = (CreateTestProbe(), new[] { Zone(jobs: 9), Zone(jobs: 10) });
        var pool = new WorkerPool([failing.Ref, Worker()], Eventually.Patience);

        var pricing = Task.Run(() => pool.Price(batch).Concat(pool.Price(batch)).ToList());
        Assert.Equal(9, failing.ExpectMsg<PriceZone>().Jobs.Length);
        failing.Reply(new Unavailable("this worker is broken"));

        Assert.Equal(batch.Concat(batch).Select(zone => zone.Search(StopRule.Never).Cost), (await pricing).Select(price => price.Cost));
        Assert.False(failing.HasMessages);
    }

    [Fact]
    public void When_the_last_worker_has_died_every_zone_still_gets_an_order()
    {
        var price = Assert.Single(new WorkerPool([Sys.DeadLetters], patience: TimeSpan.FromMilliseconds(50)).Price([Zone(jobs: 200)]));

        Assert.Equal((200, false), (price.Order.Count, price.Proven));
    }

    [Fact]
    public async Task A_crane_takes_the_thread_from_a_zone_that_would_hold_it_for_hours()
    {
        var worker = Worker();
        worker.Tell(PriceZone.Of(Zone(jobs: 200), TimeSpan.FromHours(1)));
        await worker.Ask<ActorIdentity>(new Identify(null), Eventually.Patience);

        // Each turn of the crane hands the thread back to the zone, so most of them find it searching.
        for (var turn = 0; turn < 50; turn++)
        {
            var searched = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            _threads.Run(searched.SetResult, canWait: true);
            await searched.Task.WaitAsync(Eventually.Patience);
        }

        Assert.False(HasMessages);
    }

    protected override void AfterAll()
    {
        _threads.Dispose();
        base.AfterAll();
    }

    private static Candidate Zone(int jobs) => new(
        "A",
        new Window(
            [.. Enumerable.Range(0, jobs).Select(job => new Job($"J{job}", 1 + (job * 37 % 72), TimeSpan.FromSeconds(20 * job), TimeSpan.FromSeconds(60 + (job * 53 % 90))))],
            Terminal.Rows[0].Gantry)
        {
            StartSlot = 30,
            FreeAt = TimeSpan.FromSeconds(45),
        },
        long.MaxValue,
        []);

    private IActorRef Worker() => Sys.ActorOf(Props.Create(() => new ZoneWorker(new(Terminal), _threads)));
}
