using System.CommandLine;
using System.Diagnostics;
using YcActors.App.Cli;
using YcActors.App.Tests.Harness;
using YcActors.Cluster.Tests.Harness;
using YcActors.Cluster.Tests.Histories;

namespace YcActors.Benchmarks.Cluster;

/// <summary>How long the cranes go without new plans when the oldest of three nodes goes. That one has the most to hand over.</summary>
internal static class FailoverBenchmark
{
    public static Command Create()
    {
        var runs = new Option<int>("--runs") { Description = "Times that each kind of failure is tried.", DefaultValueFactory = _ => 3 };
        var signals = new Option<string[]>("--signal") { Description = "TERM is a graceful leave, KILL a dead process, STOP a silent machine.", DefaultValueFactory = _ => ["TERM", "KILL", "STOP"] };
        var command = new Command("failover", "Three nodes on PostgreSQL under load: the time until plans flow again.") { runs, signals.AcceptOnlyFromAmong("TERM", "KILL", "STOP") };
        command.SetAction((parse, _) => Run(parse.GetValue(runs), parse.GetRequiredValue(signals)));
        return command;
    }

    private static async Task Run(int runs, string[] signals)
    {
        await using var cluster = await LocalCluster.Create();
        await cluster.StartAll();
        await using var load = new SteadyLoad(cluster, new History());
        var table = new ResultTable("Signal", "Seconds, each run", "Worst");
        foreach (var signal in signals)
        {
            List<double> gaps = [];
            while (gaps.Count < runs)
            {
                await load.Flows();
                gaps.Add(Math.Round((await Fail(cluster, signal)).TotalSeconds, 1));
            }

            table.Add(signal, string.Join(", ", gaps), gaps.Max());
        }

        Console.WriteLine("From the signal until all six cranes, on the other nodes, have published a plan with a job announced after it.");
        table.WriteText(Console.Out);
    }

    private static async Task<TimeSpan> Fail(LocalCluster cluster, string signal)
    {
        var victim = await cluster.PlannersNode();
        var started = Stopwatch.GetTimestamp();
        await victim.Process.Signal(signal);
        await new Probes(cluster.Without(victim)).ReachEveryCrane();
        var gap = Stopwatch.GetElapsedTime(started);

        await (signal == "TERM" ? victim.Process.ExitCode() : victim.Process.Kill());
        victim.Start();
        await LocalCluster.Settled(cluster.Nodes);
        return gap;
    }

    /// <summary>New jobs at both ends of every row, four times a second, so that one which is stuck on its way to the lost node hides nothing.</summary>
    private sealed class Probes(ClusterNode[] survivors)
    {
        private readonly string _prefix = $"probe-{Guid.NewGuid():N}";
        private readonly List<Task<string>> _sent = [];

        public async Task ReachEveryCrane()
        {
            var waiting = LocalCluster.Cranes.Select(Planned).ToList();
            using var pace = new PeriodicTimer(TimeSpan.FromMilliseconds(250));
            var (all, tick) = (Task.WhenAll(waiting), Task.CompletedTask);
            while (await Task.WhenAny(all, tick) != all)
            {
                _sent.AddRange(LocalCluster.Blocks.Where((_, crane) => !waiting[crane].IsCompleted).Select(Announce));
                tick = pace.WaitForNextTickAsync().AsTask();
            }

            await all;
            _ = CancelAll();
        }

        private Task Planned(string crane) => Tests.Eventually.Until(
            () => survivors[0].TryGet($"/v1/cranes/{crane}", TimeSpan.FromMilliseconds(250)),
            seen => survivors.Any(node => node.Address == (string?)seen?["node"]) && YardClient.OrderOf(seen!).Any(job => job.StartsWith(_prefix, StringComparison.Ordinal)));

        private async Task<string> Announce(string block)
        {
            var jobId = $"{_prefix}-{Guid.NewGuid():N}";
            await Post("job.announced", new { jobId, block, slot = block.EndsWith('1') ? 1 : 36, arrival = DateTimeOffset.UtcNow.AddMinutes(30) });
            return jobId;
        }

        private async Task CancelAll()
        {
            foreach (var jobId in await Task.WhenAll(_sent))
                await Post("job.cancelled", new { jobId });
        }

        private async Task Post(string type, object data) => await ClusterNode.Try(_ => survivors[0].Client.Post(YardClient.Event(type, data)));
    }
}
