using System.CommandLine;
using System.Diagnostics;
using YcActors.App.Cli;
using YcActors.Scheduling.Zones;
using YcActors.Yard.Deployment;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using YcActors.Yard.Zones;

namespace YcActors.Benchmarks.Zones;

/// <summary>One whole round of the live planner for 100 cranes, on one thread and with no time limit.</summary>
internal static class RoundBenchmark
{
    private const int Slots = 144;

    public static Command Create()
    {
        var command = new Command("round", "The zones and transfers of 100 cranes in 30 unevenly busy rows.");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        Row[] layouts = [.. Enumerable.Range(0, 30).Select(row => new Row($"R{row}", [new Block($"B{row}", Slots)]))];
        var cranes = Enumerable.Range(0, 100)
            .Select(crane => new CraneStart($"YC{crane}", layouts[crane % 30].PlaceOf(1 + (crane / 30 * 40))));
        var (terminal, now) = (new Terminal([.. layouts], [.. cranes]), DateTimeOffset.UnixEpoch.AddYears(50));
        var table = new ResultTable(
            "Round", "Jobs", "Zones s", "Transfers s", "Transfers", "Transfers / zones", "Outlook s");
        foreach (var seed in Enumerable.Range(1, 3))
        {
            var random = new Random(seed);
            List<RowState> rows = [.. layouts.Select(row => Filled(terminal, row, random, now))];
            var watch = Stopwatch.StartNew();
            var briefs = rows.ConvertAll(row => ZoneBrief.Of(terminal, row, now));
            Redrawing.Decide(terminal, briefs, Candidate.SearchHere(), Redrawing.Budget(rows.Count));
            var zones = watch.Elapsed.TotalSeconds;
            var advice = new YardPlanner(Tuning.Usual)
                .Look(terminal, rows, Commitments.None, now, Candidate.SearchHere(), _ => false);
            var transfers = watch.Elapsed.TotalSeconds - zones;
            Outlook.Of(terminal, rows, rows.Select(_ => RowForecast.None), now, () => false);
            var outlook = watch.Elapsed.TotalSeconds - zones - transfers;
            table.Add(
                seed, rows.Sum(row => row.Jobs.Count), Math.Round(zones, 2), Math.Round(transfers, 2), advice.Length,
                Math.Round(transfers / zones, 2), Math.Round(outlook, 2));
        }

        table.WriteText(Console.Out);
    }

    private static RowState Filled(Terminal terminal, Row row, Random random, DateTimeOffset now) =>
        Enumerable.Range(0, random.Next(15, 90))
            .Select(job => new AnnounceJob($"{row.Id}-{job}", now, row.PlaceOf(random.Next(1, Slots + 1)))
            {
                Arrival = now.AddSeconds(random.Next(3600)),
            })
            .Aggregate(RowRules.Open(terminal, row.Id, now), (state, job) =>
                RowRules.Decide(terminal, state, job, now).State!);
}
