using Akka.Actor;
using Akka.Cluster.Sharding;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.App.Tests.Harness;
using YcActors.Formats.Terminals;
using YcActors.Server.Hosting;
using YcActors.Server.Settings;
using static YcActors.App.Tests.Vehicles.Lanes;

namespace YcActors.App.Tests.Vehicles;

public sealed class VehicleLifeTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly SetClock _clock = new();

    [Fact]
    public async Task A_restart_keeps_gate_passes_and_what_was_learnt()
    {
        _clock.Advance(TimeSpan.FromSeconds(200));
        string learnt;
        await using (var node = await Start(TimeSpan.FromMinutes(10)))
        {
            using var yard = new YardClient(node.Url);
            await yard.Accept(Announce("slow", "T1"), Gate("T1"), Gate("T2", at: 200));
            await yard.Send("vehicle.arrived", new { jobId = "slow" }, SetClock.At(200));
            var accuracy = await Eventually.Until(() => yard.Get("/v1/predictions"), seen => seen["errors"]!.AsArray().Count > 0);
            learnt = accuracy.ToJsonString();
            Assert.Equal(
                """[{"source":"gate","leadFromSeconds":60,"leadToSeconds":120,"count":1,"meanErrorSeconds":100,"meanAbsoluteErrorSeconds":100}]""",
                accuracy["errors"]!.ToJsonString());
        }

        await using (var node = await Start(TimeSpan.FromMinutes(10)))
        {
            using var yard = new YardClient(node.Url);
            await yard.Accept(Announce("next", "T2", at: 200));

            Assert.Equal(learnt, (await yard.Get("/v1/predictions")).ToJsonString());
            Assert.Equal((320, "gate"), await yard.Arrival("next")); // one drive 100 s late, among four imagined on time
        }
    }

    [Fact]
    public async Task A_silent_vehicle_leaves_memory_and_then_the_plan_until_it_is_heard_from()
    {
        await using var node = await Start(TimeSpan.FromMilliseconds(500));
        using var yard = new YardClient(node.Url);
        await yard.Accept(Announce("J", "T1"), Located("T1", at: 0, east: -400));
        await yard.ToldToServe("007", "J");

        var region = node.Services.GetRequiredService<Regions>().Vehicles;
        await Eventually.Until(() => region.Ask<ShardRegionStats>(GetShardRegionStats.Instance), stats => stats.Stats.Count == 1 && stats.Stats.Values.Sum() == 0);
        _clock.Advance(TimeSpan.FromSeconds(2000));
        await Eventually.Until(() => yard.Job("J"), job => (string?)job["deferred"] == "noShow");

        await yard.Accept(Located("T1", at: 2000, east: 0));

        Assert.Equal((2020, "gps"), await yard.Arrival("J"));
        Assert.Null((await yard.Job("J"))["deferred"]);
    }

    public void Dispose() => _folder.Dispose();

    private Task<Node> Start(TimeSpan silence) => Node.Start(
        new DispatcherSettings(TerminalFile.Parse(Terminal, "terminal.json")) { Clock = _clock, Tick = TimeSpan.FromMilliseconds(100), VehicleSilence = silence },
        SettingValues.Defaults.With(ServeSettings.Data, _folder.Root).With(ServeSettings.Urls, "http://127.0.0.1:0").With(ServeSettings.LogLevel, "warning"),
        CancellationToken.None);
}
