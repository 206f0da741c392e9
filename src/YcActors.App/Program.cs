using System.CommandLine;

var root = new RootCommand("Dispatches container-yard cranes so that trucks wait least.");
return await root.Parse(args).InvokeAsync();
