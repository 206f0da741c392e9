using System.CommandLine;
using System.Runtime.InteropServices;
using YcActors.Actors.Runtime;
using YcActors.App.Cli;
using YcActors.App.Feed;
using YcActors.Formats.Text;
using YcActors.Server.Hosting;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.App.Demo;

/// <summary>The real service on the example terminal, fed over HTTP by a simulated yard whose clock it shares.</summary>
internal sealed class DemoCommand
{
    private static readonly TrafficModel Traffic = new(TrafficPattern.HotSpots, JobsPerCraneHour: 16);
    private static readonly TimeSpan LongestStep = TimeSpan.FromSeconds(10);

    private readonly Option<string> _urls = new("--urls") { Description = $"Where to listen. By default {ServeSettings.Urls.Default}, or a free port if that is taken.", HelpName = "url" };
    private readonly Flag<double> _speed = Flags.Number("--speed", "How many times faster than real time, as far as the machine keeps up.", new(0.1, 10_000), "30");
    private readonly TimeLimit _for = new();

    public static Command Create()
    {
        var demo = new DemoCommand();
        var command = new Command("demo", "Runs the whole system on an example terminal, with simulated trucks and cranes.") { demo._urls, demo._speed, demo._for.Flag };
        command.SetAction(demo.Run);
        return command.WithExample("yc demo", "yc demo --speed 100 --for 30s");
    }

    private async Task<int> Run(ParseResult parse, CancellationToken stop)
    {
        var terminal = ExampleTerminal.Load();

        // Closing the terminal's window must not leave the database behind.
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(stop);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            ended.Cancel();
        });
        var data = Directory.CreateTempSubdirectory("yc-demo-");
        try
        {
            parse.Error.WriteLine($"Starting the dispatcher for {terminal.Cranes.Length} cranes in {terminal.Rows.Length} rows.");
            if (await Serve(parse, terminal, data.FullName, ended.Token) is { } yard)
                FeedSummary.Write(yard, parse.Output, FirstComeFirstServed(terminal, yard.Pace.Elapsed));
            return 0;
        }
        finally
        {
            data.Delete(recursive: true);
        }
    }

    private async Task<FedYard?> Serve(ParseResult parse, Terminal terminal, string data, CancellationToken stop)
    {
        var (speed, address) = (_speed.ValueIn(parse), new DemoAddress(parse.GetValue(_urls)));
        var pace = new Pace(speed, LongestStep);
        var dispatch = new DispatcherSettings(terminal) { Clock = pace, Tick = 2 * pace.Round };
        await using var node = await Node.Start(dispatch, address.Settings.With(ServeSettings.Data, data).With(ServeSettings.LogLevel, "warning"), stop);

        var url = DemoAddress.Reachable(node.Url);
        parse.Error.WriteLine($"Watch the yard at {url}");
        parse.Error.WriteLine($"It runs at up to {Numbers.Format(speed)} times real time. Ctrl-C ends it with a summary.");
        if (address.OperatorKey is { } key)
            parse.Error.WriteLine($"Other machines can reach it too, so it asks for this key: {key}");

        using var link = new DispatcherLink([url], address.FeedKey) { Warn = parse.Error.WriteLine };
        using var over = _for.Start(parse, stop);
        var feeder = new Feeder(terminal, Trucks(terminal, TimeSpan.MaxValue), () => pace);
        return await FeedDisplay.While(parse.Error, show => feeder.Run(link, show, over.Token));
    }

    private static IEnumerable<Truck> Trucks(Terminal terminal, TimeSpan end) => Traffic.Trucks(terminal, new Chance(1), end);

    // As in the demo's own figures, a truck that still waits at the end counts with its wait so far.
    private static Waits FirstComeFirstServed(Terminal terminal, TimeSpan end)
    {
        var lifts = new ClosedLoop(terminal, Policy.Fcfs, ZoneRule.Equal).Run(new Disturbances().Befall(terminal, Trucks(terminal, end), new Chance(1))).Lifts;
        return new Waits(lifts.Select(lift => (lift.Start < end ? lift.Start : end) - lift.Truck.Arrival));
    }
}
