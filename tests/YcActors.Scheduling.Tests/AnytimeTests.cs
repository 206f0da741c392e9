using YcActors.Scheduling.Tests.Support;
using static YcActors.Scheduling.Tests.Support.Examples;

namespace YcActors.Scheduling.Tests;

public sealed class AnytimeTests
{
    [Theory]
    [MemberData(nameof(EveryAlgorithm), MemberType = typeof(Examples))]
    public void An_interrupted_search_returns_the_best_plan_that_it_reported(Algorithm algorithm)
    {
        foreach (var polls in new[] { 0, 1, 2, 5, 20, 100 })
        {
            var (window, asked, reported) = (Rush(jobs: 80, seed: polls), 0, new List<Plan>());

            var plan = Solver.Solve(window, new() { Algorithm = algorithm, Stop = StopRule.When(() => asked++ >= polls), OnImprovement = reported.Add });

            BruteForce.AssertSound(AsServedBy(algorithm, window), plan);
            Assert.Equal(reported[^1].Order, plan.Order);
            Assert.All(reported.Zip(reported.Skip(1)), pair => Assert.True(pair.Second.Cost < pair.First.Cost && pair.Second.LowerBound >= pair.First.LowerBound));
            Assert.True(asked <= polls + 1);
        }
    }

    [Theory]
    [MemberData(nameof(EveryAlgorithm), MemberType = typeof(Examples))]
    public void A_search_stopped_anywhere_has_a_sound_plan_and_a_true_bound(Algorithm algorithm)
    {
        foreach (var twists in RandomWindows.EveryCombination)
        {
            var (window, nodes) = (RandomWindows.Draw(twists, jobs: 12, seed: (int)algorithm), (int)twists % 37);

            var plan = Solver.Solve(window, new() { Algorithm = algorithm, Stop = StopRule.AfterNodes(nodes) });

            BruteForce.AssertSound(AsServedBy(algorithm, window), plan);
            Assert.InRange(plan.Nodes, 0, nodes);
            Assert.InRange(plan.LowerBound, 0, Solver.Solve(window).Cost);
        }
    }

    [Fact]
    public void A_time_limit_counts_the_set_up()
    {
        var clock = new SteppedClock();
        var stop = StopRule.After(Seconds(2), clock);
        var window = Rush(200);

        clock.Now += Seconds(2);
        var plan = Solver.Solve(window, new() { Stop = stop });

        Assert.Equal((0, 200), (plan.Nodes, plan.Sequence.Count));
    }

    [Fact]
    public void Cancelling_from_a_report_ends_the_search_with_that_plan_or_a_better()
    {
        using var cancel = new CancellationTokenSource();
        var costs = new List<double>();

        var plan = Solver.Solve(Rush(200), new() { Stop = StopRule.Never.Or(StopRule.When(cancel.Token)), OnImprovement = CancelAtFifth });

        Assert.InRange(plan.Cost, plan.LowerBound, costs[4]);
        Assert.False(plan.Optimal);

        void CancelAtFifth(Plan better)
        {
            costs.Add(better.Cost);
            if (costs.Count == 5)
                cancel.Cancel();
        }
    }

    [Fact]
    public void Either_of_two_rules_stops_the_search()
    {
        Assert.Equal(50, Solver.Solve(Rush(100), new() { Stop = StopRule.When(() => false).Or(StopRule.AfterNodes(50)).Or(StopRule.AfterNodes(90)) }).Nodes);
        Assert.Equal(0, Solver.Solve(Rush(100), new() { Stop = StopRule.When(() => false).Or(StopRule.When(() => true)) }).Nodes);
    }

    [Fact]
    public void A_node_budget_gives_the_same_plan_every_time_and_on_every_thread()
    {
        var options = new SearchOptions { Stop = StopRule.AfterNodes(5000) };

        var orders = Enumerable.Range(0, 4).AsParallel().Select(_ => string.Join(' ', Solver.Solve(Rush(100), options).Order));

        Assert.Single(orders.Distinct());
    }

    [Fact]
    public void Two_thousand_jobs_beat_both_dispatching_rules_within_a_small_budget()
    {
        var window = Rush(2000);

        var plan = Solver.Solve(window, new() { Stop = StopRule.AfterNodes(100) });

        Assert.True(plan.Cost < Solver.Solve(window, new() { Algorithm = Algorithm.Fcfs }).Cost);
        Assert.True(plan.Cost < Solver.Solve(window, new() { Algorithm = Algorithm.NearestJobFirst }).Cost);
    }

    [Theory]
    [MemberData(nameof(EveryAlgorithm), MemberType = typeof(Examples))]
    public void The_largest_window_can_be_searched_to_its_last_job_on_a_small_stack(Algorithm algorithm)
    {
        // Each truck waits a little, so no bound proves the first plan, and a chain leaves one order to find.
        var window = Block([.. Enumerable.Range(0, Solver.MaxJobs).Select(number =>
            Truck($"J{number}", 100 * number, 1 + number % 2) with { After = number == 0 ? null : $"J{number - 1}" })]);
        Plan? plan = null;
        var thread = new Thread(() => plan = Solver.Solve(window, new() { Algorithm = algorithm, Stop = StopRule.AfterNodes(Solver.MaxJobs + 10) }), maxStackSize: 256 * 1024);

        thread.Start();
        thread.Join();

        Assert.Equal(window.Jobs, plan!.Sequence.Select(visit => visit.Job));
    }

    private static Window AsServedBy(Algorithm algorithm, Window window) =>
        algorithm is Algorithm.Fcfs or Algorithm.NearestJobFirst ? window with { PreGantry = false } : window;

    private sealed class SteppedClock : TimeProvider
    {
        public TimeSpan Now { get; set; }

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Now.Ticks;
    }
}
