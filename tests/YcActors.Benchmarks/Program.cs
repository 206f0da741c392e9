using System.CommandLine;

var root = new RootCommand("Benchmarks for YcActors.");
return await root.Parse(args).InvokeAsync();
