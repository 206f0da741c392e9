using Akka.Actor;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Actors.Zones;
using YcActors.App.Tests.Harness;

namespace YcActors.App.Tests.Zones;

public sealed class LiveZonesTests
{
    private readonly SetClock _clock = new();

    [Fact]
    public async Task A_request_shares_a_rush_between_the_cranes_and_a_second_one_changes_nothing()
    {
        await using var node = await TwoRows.Start(_clock);
        await node.Client.Rush("A1", jobs: 8);
        Assert.Equal(36, (await node.Client.Get("/v1/zones")).Cut());

        var zones = await node.Client.Replan();

        // Alone, YC1 takes 120 + 75 s for each vehicle. Two cranes keep up but for the way to their first.
        var decision = zones.LastDecision()!;
        Assert.InRange(zones.Cut(), 5, 29);
        Assert.Equal(("request", "local", true, true), ((string?)decision["cause"], (string?)decision["by"], (bool)decision["adopted"]!, (bool)decision["optimal"]!));
        Assert.Equal((0, (double)decision["presentCost"]!), ((double)decision["bestCost"]!, (double)decision["savingSeconds"]!));
        Assert.True((double)decision["savingSeconds"]! > 1000);
        Assert.Equal(zones.Cut(), decision.Cut());
        Assert.Equal("YC2", (string?)(await node.Client.Job("A1-1"))["crane"]);
        Assert.Equal((string?)(await node.Client.Crane("YC1"))["node"], (string?)zones["planner"]!["node"]);

        var again = await node.Client.Replan();

        Assert.Equal((zones.Cut(), false), (again.Cut(), (bool)again.LastDecision()!["adopted"]!));
    }

    [Fact]
    public async Task Zones_are_planned_when_waits_drift_apart_when_a_crane_stops_or_resumes_and_each_window()
    {
        await using var node = await TwoRows.Start(_clock);
        var client = node.Client;
        await client.Rush("A1", jobs: 8);

        _clock.Advance(TimeSpan.FromSeconds(31));
        Assert.InRange((await client.DecisionFor("drift")).Cut(), 5, 29);

        await client.Send("crane.stopped", new { craneId = "YC2" });
        await client.DecisionFor("cranes");
        await client.Replan();
        await client.Send("crane.resumed", new { craneId = "YC2" });
        await client.DecisionFor("cranes");

        _clock.Advance(TimeSpan.FromHours(1));
        await client.DecisionFor("window");
    }

    [Fact]
    public async Task The_stream_shows_new_zones_and_the_decision()
    {
        await using var node = await TwoRows.Start(_clock);
        await node.Client.Rush("A1", jobs: 8);
        var (zonesSeen, decisionSeen) = (false, false);

        await foreach (var (name, data) in node.Client.Stream())
        {
            if (name == "state")
                await node.Client.Replan();
            zonesSeen |= name == "zones" && data.Cut() < 30;
            decisionSeen |= name == "planner" && data["decisions"]!.AsArray().Any(decision => (bool)decision!["adopted"]!);
            if (zonesSeen && decisionSeen)
                return;
        }

        Assert.Fail("The stream ended.");
    }

    [Fact]
    public async Task A_planner_that_dies_in_mid_round_starts_again_with_its_log_and_plans_the_row()
    {
        await using var node = await TwoRows.Start(_clock);
        var first = (await node.Client.Replan()).LastDecision("B")!;
        var system = node.Node.Services.GetRequiredService<ActorSystem>();
        var planner = await system.ActorSelection($"/user/{PlannerActor.Id}/*/planner").ResolveOne(Eventually.Patience);
        await (await system.ActorSelection($"/user/{ZoneWorker.Name}").ResolveOne(Eventually.Patience)).GracefulStop(Eventually.Patience);
        await Eventually.Until(() => Task.FromResult(TryToStart(system, planner)), started => started);
        await node.Client.Rush("A1", jobs: 8);

        _clock.Advance(TimeSpan.FromSeconds(31));

        Assert.True(await planner.WatchAsync().WaitAsync(Eventually.Patience));
        Assert.InRange((await node.Client.DecisionFor("drift")).Cut(), 5, 29);
        Assert.Equal(first.ToJsonString(), (await node.Client.Get("/v1/zones")).LastDecision("B")!.ToJsonString());
    }

    // A stopped actor's name is free only a moment after its watchers have heard.
    private static bool TryToStart(ActorSystem system, IActorRef planner) =>
        Record.Exception(() => system.ActorOf(Props.Create(() => new FatalWorker(planner)), ZoneWorker.Name)) is null;

    private sealed class FatalWorker : ReceiveActor
    {
        public FatalWorker(IActorRef planner) => Receive<PriceZone>(_ =>
        {
            planner.Tell(Kill.Instance);
            Sender.Tell(new Unavailable("this worker is broken"));
        });
    }
}
