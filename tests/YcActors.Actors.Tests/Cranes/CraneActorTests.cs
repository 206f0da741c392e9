using Akka.Actor;
using Akka.Hosting;
using Akka.TestKit;
using Akka.TestKit.Xunit2;
using YcActors.Actors.Cranes;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Scheduling;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;

namespace YcActors.Actors.Tests.Cranes;

/// <summary>Cranes on one search thread, with a probe for their row.</summary>
public sealed class CraneActorTests() : TestKit("""
    akka.loglevel = off
    akka.test.single-expect-default = 60s
    akka.test.default-timeout = 60s
    akka.persistence.snapshot-store.plugin = akka.persistence.snapshot-store.inmem
    """)
{
    // The paper's plain search cannot prove 60 waiting jobs in this hour, so such a search outlasts any test.
    private const int TooManyToProve = 60;

    private static readonly DispatcherSettings Settings = new(
        new Terminal([new Row("A", [new Block("A1", 72)])], [new("YC1", new("A1", 1)), new("YC2", new("A1", 70))])
        {
            Dispatch = new DispatchSettings { Search = TimeSpan.FromHours(1), OvertakeLimit = null },
        })
    {
        Algorithm = Algorithm.RbtaArrival,
        Clock = new SetClock(),
    };

    private readonly SearchThreads _threads = new(1);
    private TestProbe? _row;
    private long _briefs;

    private TestProbe Row => _row ??= CreateTestProbe();

    [Fact]
    public void A_crane_answers_while_it_searches_and_publishes_ever_better_plans()
    {
        var crane = StartCrane("YC1");
        Brief(crane, "YC1", TooManyToProve);
        var (first, second) = (NextPlan(), NextPlan());

        var reader = CreateTestProbe();
        crane.Tell(new ReadPlan("YC1"), reader);

        Assert.False(reader.ExpectMsg<CraneNews>().Plan.Final);
        Assert.Equal((TooManyToProve, first.Revision + 1), (first.Sequence.Length, second.Revision));
        Assert.True(second.Cost < first.Cost);
    }

    [Fact]
    public void A_crane_asks_its_row_for_the_first_job_and_again_if_the_row_did_not_hear()
    {
        var crane = StartCrane("YC1");
        for (var attempt = 0; attempt < 2; attempt++)
        {
            Brief(crane, "YC1", jobs: 1);
            var proposal = Row.FishForMessage<ToRow>(message => message.Ask.Command is ProposeNext).Ask.Command;
            Assert.Equal("J0", Assert.IsType<ProposeNext>(proposal).JobId);
        }
    }

    [Fact]
    public void A_long_search_gives_way_to_another_crane_and_to_its_own_new_input()
    {
        var (busy, other) = (StartCrane("YC1"), StartCrane("YC2"));
        Brief(busy, "YC1", TooManyToProve);
        NextPlan();

        Brief(other, "YC2", jobs: 2);
        Assert.True(FishForMessage<CraneNews>(news => news is { CraneId: "YC2", Plan.Final: true }).Plan.Optimal);

        Brief(busy, "YC1", jobs: 3);
        Assert.Equal(3, FishForMessage<CraneNews>(news => news.Plan.Final).Plan.Sequence.Length);
    }

    [Fact]
    public void New_input_is_planned_while_the_cranes_long_search_queues_behind_another()
    {
        var crane = StartCrane("YC1");
        Brief(crane, "YC1", TooManyToProve);
        NextPlan();
        using var otherSearching = new ManualResetEventSlim();
        _threads.Run(
            () =>
            {
                otherSearching.Set();
                SpinWait.SpinUntil(() => _threads.IsThreadWanted);
            },
            canWait: false);
        AwaitCondition(() => otherSearching.IsSet && _threads.IsCraneWaiting);

        Brief(crane, "YC1", jobs: 3);

        Assert.Equal(3, FishForMessage<CraneNews>(news => news.Plan.Final).Plan.Sequence.Length);
    }

    [Fact]
    public void A_burst_of_changes_causes_one_restart()
    {
        using var threadFree = new ManualResetEventSlim();
        _threads.Run(threadFree.Wait, canWait: false);
        var crane = StartCrane("YC1");
        for (var jobs = 1; jobs <= 6; jobs++)
            Brief(crane, "YC1", jobs);
        crane.Tell(new ReadPlan("YC1"), TestActor);
        Assert.Empty(NextPlan().Sequence);

        threadFree.Set();

        var planned = new List<int>();
        while (planned.LastOrDefault() != 6)
            planned.Add(NextPlan().Sequence.Length);
        Assert.Equal([6], planned.SkipWhile(jobs => jobs == 1));
    }

    [Fact]
    public void A_steady_stream_of_changes_does_not_keep_a_crane_from_a_plan()
    {
        var crane = StartCrane("YC1");
        var reader = CreateTestProbe();
        var patience = DateTime.UtcNow + Eventually.Patience;
        while (!HasMessages && DateTime.UtcNow < patience)
        {
            Brief(crane, "YC1", TooManyToProve + (int)(_briefs % 2));
            crane.Tell(new ReadPlan("YC1"), reader);
            reader.ExpectMsg<CraneNews>();
        }

        Assert.True(HasMessages);
        Assert.InRange(NextPlan().Sequence.Length, TooManyToProve, TooManyToProve + 1);
    }

    [Fact]
    public void A_brief_that_was_overtaken_is_ignored()
    {
        var crane = StartCrane("YC1");
        _briefs = 7;
        Brief(crane, "YC1", jobs: 2);
        var plan = FishForMessage<CraneNews>(news => news.Plan.Final).Plan;

        _briefs = 3;
        Brief(crane, "YC1", jobs: 1);
        crane.Tell(new ReadPlan("YC1"), TestActor);

        Assert.Equal(plan, NextPlan());
    }

    [Fact]
    public void Revisions_go_on_rising_after_a_restart()
    {
        var crane = StartCrane("YC1");
        Brief(crane, "YC1", jobs: 1);
        var before = FishForMessage<CraneNews>(news => news.Plan.Final).Plan.Revision;
        Watch(crane);
        crane.Tell(new StopEntity());
        ExpectTerminated(crane);

        Brief(StartCrane("YC1"), "YC1", jobs: 1);

        Assert.True(NextPlan().Revision > before);
    }

    protected override void AfterAll()
    {
        _threads.Dispose();
        base.AfterAll();
    }

    private IActorRef StartCrane(string id)
    {
        var registry = new ActorRegistry();
        registry.Register<RowMessage>(Row);
        var (regions, threads) = (new Regions(registry), _threads);
        var crane = Sys.ActorOf(Props.Create(() => new CraneActor(id, Settings, regions, threads)));
        crane.Tell(new WatchCrane(id, Revision: null), TestActor);
        Assert.Empty(NextPlan().Sequence);
        return crane;
    }

    private void Brief(IActorRef crane, string id, int jobs) => crane.Tell(new Briefed(_briefs++, new CraneBrief(id, "A", Slot: 1,
    [
        .. Enumerable.Range(0, jobs).Select(index =>
            new BriefJob($"J{index}", (index * 29 % 72) + 1, SetClock.At(index - 100), Arrived: true, TimeSpan.FromSeconds(120), Weight: 1, Due: null, After: null)),
    ])));

    private CranePlan NextPlan() => ExpectMsg<CraneNews>().Plan;
}
