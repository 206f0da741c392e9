using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using YcActors.Actors.Hosting;
using YcActors.App.Cli;
using YcActors.App.Feed;
using YcActors.App.Serve;
using YcActors.App.Settings;
using YcActors.Formats.Text;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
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
        var data = Directory.CreateTempSubdirectory("yc-demo-");
        try
        {
            parse.Error.WriteLine($"Starting the dispatcher for {terminal.Cranes.Length} cranes in {terminal.Rows.Length} rows.");
            if (await Serve(parse, terminal, data.FullName, stop) is { } yard)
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
        var speed = _speed.ValueIn(parse);
        var pace = new Pace(speed, LongestStep);
        var settings = SettingValues.Defaults
            .With(ServeSettings.Data, data)
            .With(ServeSettings.Urls, parse.GetValue(_urls) ?? FreeAddress())
            .With(ServeSettings.LogLevel, "warning");
        await using var node = await Node.Start(new DispatcherSettings(terminal) { Clock = pace, Tick = TimeSpan.FromMilliseconds(100) }, settings, stop);
        parse.Error.WriteLine($"Watch the yard at {node.Url} ({Numbers.Format(speed)} times real time). Ctrl-C ends it with a summary.");

        using var link = new DispatcherLink([node.Url], apiKey: null) { Warn = parse.Error.WriteLine };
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

    private static string FreeAddress()
    {
        var usual = new Uri(ServeSettings.Urls.Default!);
        try
        {
            using var probe = new TcpListener(IPAddress.Loopback, usual.Port);
            probe.Start();
            return usual.OriginalString;
        }
        catch (SocketException)
        {
            return $"http://{usual.Host}:0";
        }
    }
}
