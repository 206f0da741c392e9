using System.CommandLine;
using System.Diagnostics;
using System.Net.Http.Json;
using YcActors.App.Cli;
using YcActors.Benchmarks.Load;

namespace YcActors.Benchmarks.Stacks;

/// <summary>
/// What an inventory of 100,000 boxes costs a real <c>yc serve</c>: to load, in memory, and on each event.
/// </summary>
internal static class InventoryBenchmark
{
    private const int Senders = 200, Rounds = 3;

    // 28 boxes in each of 3,600 bays.
    private static readonly int[] Heights = [5, 4, 4, 4, 3, 3, 3, 2];
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(8), Round = TimeSpan.FromSeconds(3);

    public static Command Create()
    {
        var command = new Command("inventory", "A yard with 100,000 containers, beside one with none.");
        command.SetAction((_, _) => Run());
        return command;
    }

    private static async Task Run()
    {
        var yard = new LoadYard(cranes: 100);
        using Load.Server bare = new(yard), stocked = new(yard);
        using Sender toBare = new(await bare.Url), toStocked = new(await stocked.Url);

        var (before, watch, boxes) = (stocked.PeakMegabytes, Stopwatch.StartNew(), 0);
        foreach (var block in Enumerable.Range(0, yard.Cranes).Select(LoadYard.BlockOf))
        {
            var list = (
                from slot in Enumerable.Range(1, LoadYard.SlotsABlock)
                from stack in Enumerable.Range(1, Heights.Length)
                from tier in Enumerable.Range(1, Heights[stack - 1])
                let leaves = DateTimeOffset.UtcNow.AddMinutes(Random.Shared.Next(10_000))
                select new { container = $"LOAD{1_000_000 + ++boxes}", slot, stack, tier, leaves }).ToList();
            using var answer = await toStocked.Http.PutAsJsonAsync($"/v1/blocks/{block}/containers", list);
            answer.EnsureSuccessStatusCode();
        }

        Console.WriteLine($"{boxes:N0} containers were loaded in {watch.Elapsed.TotalSeconds:0.0} s, "
            + $"and raised the peak memory by {stocked.PeakMegabytes - before} MB.");

        // The two take turns, so that whatever else the machine does falls on both.
        var table = new ResultTable("Jobs", "Events/s with none", "With the inventory", "Ratio");
        await Visits(toBare, yard, WarmUp, "warm", movesBoxes: true);
        await Visits(toStocked, yard, WarmUp, "warm", movesBoxes: true);
        foreach (var (name, movesBoxes) in new[] { ("name no box", false), ("drop and pick", true) })
        {
            var (without, with) = (0.0, 0.0);
            for (var round = 0; round < Rounds; round++)
            {
                without += (await Visits(toBare, yard, Round, $"{movesBoxes}{round}", movesBoxes)).PerSecond;
                with += (await Visits(toStocked, yard, Round, $"{movesBoxes}{round}", movesBoxes)).PerSecond;
            }

            table.Add(name, Math.Round(without / Rounds), Math.Round(with / Rounds), Math.Round(with / without, 2));
        }

        Console.WriteLine($"Peak memory: {bare.PeakMegabytes} MB with none, and {stocked.PeakMegabytes} MB with it.");
        table.WriteText(Console.Out);
    }

    // Each sender has a bay to itself, where it drops a box and then picks it up again.
    private static Task<Throughput> Visits(
        Sender sender, LoadYard yard, TimeSpan time, string round, bool movesBoxes) =>
        Throughput.Of(Senders, TimeSpan.Zero, time, (index, step) =>
        {
            var (now, crane, jobId) = (DateTimeOffset.UtcNow, index % yard.Cranes, $"J{round}-{index}-{step / 5}");
            var lift = new { jobId, craneId = LoadYard.CraneId(crane) };
            return sender.Offer((step % 5) switch
            {
                0 => new LoadEvent("yard.job.announced", now, new
                {
                    jobId,
                    kind = !movesBoxes ? null : step % 10 == 0 ? "drop" : "pick",
                    containerId = movesBoxes ? $"C{round}-{index}-{step / 10}" : null,
                    block = LoadYard.BlockOf(crane),
                    slot = 10 + (10 * (index / yard.Cranes)),
                    arrival = now.AddMinutes(20),
                }),
                1 => new("yard.arrival.predicted", now, new { jobId, arrival = now.AddMinutes(10) }),
                2 => new("yard.vehicle.arrived", now, new { jobId }),
                3 => new("yard.lift.started", now, lift),
                _ => new("yard.lift.completed", now, lift),
            });
        });
}
