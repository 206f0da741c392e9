using System.Diagnostics;
using Akka.Actor;
using Akka.Cluster;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard.Stacks;

namespace YcActors.Actors.Upkeep;

/// <summary>
/// A box moves to another row in two writes, so a node that dies between them leaves it in both. The cluster's leader
/// looks for such boxes whenever a node has come or gone, and now and then besides.
/// </summary>
internal sealed class BoxSweep(ActorSystem system, Regions regions, DispatcherSettings settings)
{
    private static readonly TimeSpan Every = TimeSpan.FromMinutes(5);

    private (UniqueAddress[] Nodes, long At) _last = ([], 0);

    public async Task SweepIfDue()
    {
        var (cluster, terminal) = (Cluster.Get(system), settings.Terminal);
        var nodes = cluster.State.Members.Select(member => member.UniqueAddress).ToArray();
        if (cluster.State.Leader != cluster.SelfAddress || terminal.Rows.Length == 1
            || (nodes.SequenceEqual(_last.Nodes) && Stopwatch.GetElapsedTime(_last.At) < Every))
        {
            return;
        }

        List<Box> boxes = [];
        foreach (var row in terminal.Rows)
        {
            foreach (var block in row.Blocks)
                boxes.AddRange((await regions.Rows.Request<BoxesRead>(new ReadBoxes(row.Id, block.Id))).Boxes);
        }

        if (BoxReports.Doubles(boxes) is { Boxes.IsEmpty: false } doubles)
            await regions.SendUnrouted(terminal, "", doubles);
        _last = (nodes, Stopwatch.GetTimestamp());
    }
}
