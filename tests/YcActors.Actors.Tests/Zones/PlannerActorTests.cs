using Akka.Actor;
using Akka.Hosting;
using Akka.TestKit.Xunit2;
using YcActors.Actors.Boards;
using YcActors.Actors.History;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Actors.Zones;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using YcActors.Yard.Zones;

namespace YcActors.Actors.Tests.Zones;

/// <summary>A planner that starts on the log of one that died, with the test standing in for the rows and cranes.</summary>
public sealed class PlannerActorTests() : TestKit("""
    akka.loglevel = off
    akka.test.single-expect-default = 60s
    akka.persistence.snapshot-store.plugin = akka.persistence.snapshot-store.inmem
    """)
{
    private static readonly Terminal Terminal = new(
        [new Row("A", [new Block("A1", 72)]), new Row("B", [new Block("B1", 72)])], [new("YC1", new("A1", 1)), new("YC2", new("A1", 70))]);

    [Fact]
    public async Task Zones_that_were_logged_but_never_drawn_are_sent_until_the_row_answers()
    {
        var decision = new ZoneDecision("A", Adopt: true, [new("YC1", new(1, 20)), new("YC2", new(21, 72))], 500, 100, Proven: true);
        var watch = ZoneWatch.AtFirst(Terminal, "A", SetClock.Start);
        var planner = StartOn(ZoneLog.Empty.With([LoggedDecision.Of(Terminal.Rows[0], decision, watch, ZoneCause.Drift)]));

        foreach (var answer in new object[] { new Unavailable("the database is away"), new Reply() })
        {
            Assert.Equal(decision.Zones, Assert.IsType<DrawZones>(ExpectMsg<ToRow>().Ask.Command).Zones);
            LastSender.Tell(answer);
        }

        var news = await Eventually.Until(() => planner.Request<PlannerNews>(new ReadPlanner()), news => !news.Log.HasUnsent);
        Assert.True(news.Log.LastFor("A")!.Adopted);
    }

    [Fact]
    public async Task Accepting_the_transfer_of_a_crane_that_has_stopped_is_refused_with_the_reason()
    {
        var planner = StartOn(Proposals.Review(ZoneLog.Empty, Terminal, [new("YC2", "A", "B", 900)], SetClock.Start));

        var answer = planner.Request<Reply>(new AnswerTransfer("T1", ProposalState.Accepted, "shift lead"));
        Assert.Equal(new TransferCrane("YC2", SetClock.Start, "B") { By = "shift lead" }, ExpectMsg<ToCrane>().Command);
        LastSender.Tell(new Reply { Refusal = Refusal.Conflict("craneId", "crane 'YC2' is stopped") });

        Assert.Equal("transfer 'T1' failed: crane 'YC2' is stopped", (await answer).Refusal?.Reason);
    }

    private IActorRef StartOn(ZoneLog log)
    {
        var dead = Watch(Sys.ActorOf(Props.Create(() => new DyingPlanner())));
        dead.Tell(log);
        ExpectTerminated(dead);

        var registry = new ActorRegistry();
        registry.Register<RowMessage>(TestActor);
        registry.Register<CraneMessage>(TestActor);
        var settings = new DispatcherSettings(Terminal) { Clock = new SetClock(), Tick = TimeSpan.FromMilliseconds(20) };
        var (board, neverStarted) = (new Board(Terminal), new HistoryWriter(database: null!, settings));
        return Sys.ActorOf(Props.Create(() => new PlannerActor(settings, new Regions(registry), board, neverStarted)));
    }

    private sealed class DyingPlanner : DurableActor
    {
        public DyingPlanner()
            : base(PlannerActor.Id, "Actor", PlannerActor.Id) => Command<ZoneLog>(log => Write(log, () => Context.Stop(Self)));
    }
}
