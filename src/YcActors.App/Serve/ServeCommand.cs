using System.CommandLine;
using YcActors.Actors.Runtime;
using YcActors.App.Cli;
using YcActors.Server.Hosting;
using YcActors.Server.Settings;

namespace YcActors.App.Serve;

internal static class ServeCommand
{
    public static Command Create()
    {
        var command = new Command("serve", "Runs the dispatcher. Each flag can also be a YC_ environment variable, or a key of the settings file.");
        var sources = new SettingSources(ServeSettings.All);
        sources.AddFlagsTo(command);
        command.SetAction((parse, stop) => Run(sources.Read(parse, Environment.GetEnvironmentVariables(), parse.Error.WriteLine), stop));
        return command.WithExample("yc serve --terminal config/terminal.json --data yc-data");
    }

    private static async Task<int> Run(SettingValues values, CancellationToken stop)
    {
        var file = values.Get(ServeSettings.Terminal);
        var dispatch = new DispatcherSettings(file.Terminal) { Algorithm = values.Get(ServeSettings.Algorithm) };
        await using var node = await Node.Start(dispatch, values, file, stop);
        await node.Run(stop);

        // A node that its cluster has put out stops by itself, and whatever started it should start it again.
        return stop.IsCancellationRequested ? 0 : 1;
    }
}
