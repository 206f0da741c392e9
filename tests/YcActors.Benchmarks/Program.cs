using System.CommandLine;

var root = new RootCommand("Benchmarks for YcActors.")
{
    YcActors.Benchmarks.Zones.ZonesBenchmark.Create(),
};
return await root.Parse(args).InvokeAsync();
