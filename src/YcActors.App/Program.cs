using System.CommandLine;
using YcActors.App.Cli;

if (args is ["solve", ..])
    YcActors.App.Solve.WarmUp.Start();
if (args is ["dig", ..])
    YcActors.App.Dig.DigCommand.WarmUp();

var root = new RootCommand("Dispatches container-yard cranes so that trucks wait least.")
{
    YcActors.App.Demo.DemoCommand.Create(),
    YcActors.App.Init.InitCommand.Create(),
    YcActors.App.Import.ImportCommand.Create(),
    YcActors.App.Check.CheckCommand.Create(),
    YcActors.App.Serve.ServeCommand.Create(),
    YcActors.App.Report.ReportCommand.Create(),
    YcActors.App.Copy.CopyCommand.Create(),
    YcActors.App.Solve.SolveCommand.Create(),
    YcActors.App.Dig.DigCommand.Create(),
    YcActors.App.Simulate.SimulateCommand.Create(),
    YcActors.App.Feed.FeedCommand.Create(),
    YcActors.App.Zones.ZonesCommand.Create(),
};

return await Runner.Run(root.WithExample("yc demo"), args, Console.Out, Console.Error);
