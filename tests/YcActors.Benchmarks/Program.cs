using System.CommandLine;

var root = new RootCommand("Benchmarks for YcActors.")
{
    YcActors.Benchmarks.Search.PaperBenchmark.Create(),
    YcActors.Benchmarks.Search.CompareBenchmark.Create(),
    YcActors.Benchmarks.Search.ProofsBenchmark.Create(),
    YcActors.Benchmarks.Search.AnytimeBenchmark.Create(),
    YcActors.Benchmarks.Search.LimitsBenchmark.Create(),
    YcActors.Benchmarks.Search.RepairmanBenchmark.Create(),
    YcActors.Benchmarks.Simulation.DefaultsBenchmark.Create(),
    YcActors.Benchmarks.Simulation.DaysBenchmark.Create(),
    YcActors.Benchmarks.Zones.ZonesBenchmark.Create(),
    YcActors.Benchmarks.Zones.RoundBenchmark.Create(),
    YcActors.Benchmarks.Planner.PlannerBenchmark.Create(),
    YcActors.Benchmarks.Stacks.DigBenchmark.Create(),
    YcActors.Benchmarks.Stacks.InventoryBenchmark.Create(),
    YcActors.Benchmarks.Import.ImportBenchmark.Create(),
    YcActors.Benchmarks.Load.LoadBenchmark.Create(),
    YcActors.Benchmarks.Cluster.FailoverBenchmark.Create(),
    YcActors.Benchmarks.Cluster.WeekBenchmark.Create(),
    YcActors.Benchmarks.Past.HistoryBenchmark.Create(),
    YcActors.Benchmarks.Page.PageBenchmark.Create(),
};
return await root.Parse(args).InvokeAsync();
