using System.Globalization;
using YcActors.App.Cli;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Benchmarks.Load;

/// <summary>
/// What each node handles and holds when the yard and the cluster grow alike. It counts, and does not time.
/// </summary>
internal static class ScaleOutBenchmark
{
    private const int CranesANode = 20;

    public static async Task Run(IEnumerable<int> sizes, TimeSpan time)
    {
        var table = new ResultTable(
            "Nodes", "Cranes", "Messages/s, mean node", "Busiest node", "Resident MB, mean node", "Largest node");
        foreach (var nodes in sizes)
        {
            await using var cluster = await LocalCluster.Create(nodes);
            var yard = new LoadYard(CranesANode * nodes);
            yard.WriteTo(Path.GetDirectoryName(cluster.Folder.PathOf("terminal.json"))!);
            await Start(cluster);

            using var sender = new Sender([.. cluster.Nodes.Select(node => node.Client.Http.BaseAddress!)]);
            var traffic = new SteadyTraffic(yard, sender, jam: false, probing: false);
            await traffic.Fill();
            await traffic.Drive(time, requestAFix: false, new PlanWatch());
            var before = await Read(cluster, "yc_messages_total");
            await traffic.Drive(time, requestAFix: false, new PlanWatch());
            var rates = (await Read(cluster, "yc_messages_total"))
                .Zip(before, (now, then) => (now - then) / time.TotalSeconds).ToList();
            var memory = (await Read(cluster, "dotnet_process_memory_working_set")).Select(bytes => bytes / 1e6)
                .ToList();
            table.Add(
                nodes, yard.Cranes, (int)rates.Average(), (int)rates.Max(), (int)memory.Average(), (int)memory.Max());
        }

        Console.WriteLine($"Nodes on PostgreSQL, which take the requests in turn, over {time.TotalSeconds} s.");
        table.WriteText(Console.Out);
    }

    // Shards are dealt out as they are first used, so no job may come before the last node.
    private static async Task Start(LocalCluster cluster)
    {
        Array.ForEach(cluster.Nodes, node => node.Start());
        foreach (var node in cluster.Nodes)
        {
            while ((int?)(await node.TryGet("/readyz"))?["members"] != cluster.Nodes.Length)
                await Task.Delay(500);
        }
    }

    private static Task<double[]> Read(LocalCluster cluster, string metric) => Task.WhenAll(
        cluster.Nodes.Select(async node =>
        {
            var lines = (await node.Client.Http.GetStringAsync("/metrics")).Split('\n');
            var line = lines.First(line => line.StartsWith(metric, StringComparison.Ordinal));
            return double.Parse(line.Split(' ')[1], CultureInfo.InvariantCulture);
        }));
}
