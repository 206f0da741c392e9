using System.CommandLine;
using System.Runtime.InteropServices;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Runtime;
using YcActors.Actors.Zones;
using YcActors.App.Cli;
using YcActors.App.Feed;
using YcActors.Formats.Text;
using YcActors.Server.Api.Containers;
using YcActors.Server.Hosting;
using YcActors.Simulation.Reports;
using YcActors.Yard.Jobs;

namespace YcActors.App.Demo;

/// <summary>The real service, fed over HTTP by a simulated yard whose clock it shares.</summary>
internal sealed class DemoCommand
{
    private static readonly TimeSpan LongestStep = TimeSpan.FromSeconds(10);

    private readonly Option<string> _urls = new("--urls") { Description = $"Where to listen. By default {ServeSettings.Urls.Default}, or a free port if that is taken.", HelpName = "url" };
    private readonly Flag<double> _speed = Flags.Number("--speed", "How many times faster than real time, as far as the machine keeps up.", new(0.1, 10_000), "30");
    private readonly TimeLimit _for = new();
    private readonly JobListFlags _list = new();

    private readonly Option<string> _terminal = new("--terminal")
    {
        Description = "The terminal file. By default, the example terminal.",
        HelpName = "file",
    };

    private readonly Option<string> _jobs = new("--jobs")
    {
        Description = "A job list to play to its end. By default, traffic is generated without end.",
        HelpName = "file",
    };

    public static Command Create()
    {
        var demo = new DemoCommand();
        var command = new Command("demo", "Runs the whole system with simulated vessels, trucks and cranes.")
        {
            demo._terminal, demo._jobs, demo._urls, demo._speed, demo._for.Flag,
        };
        demo._list.AddTo(command);
        command.SetAction(demo.Run);
        return command.WithExample(
            "yc demo", "yc demo --speed 100 --for 30s", "yc demo --terminal yard/terminal.json --jobs yard/jobs.csv");
    }

    private async Task<int> Run(ParseResult parse, CancellationToken stop)
    {
        var shift = DemoShift.Read(parse.GetValue(_terminal), parse.GetValue(_jobs), _list, parse);
        var terminal = shift.Terminal;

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
            var cranes = Words.Count(terminal.Cranes.Length, "crane");
            parse.Error.WriteLine(
                $"Starting the dispatcher for {cranes} in {Words.Count(terminal.Rows.Length, "row")}.");
            if (await Serve(parse, shift, data.FullName, ended.Token) is { } yard)
                FeedSummary.Write(yard, parse.Output, shift.Baseline(yard.Pace.Elapsed));
            return 0;
        }
        finally
        {
            data.Delete(recursive: true);
        }
    }

    private async Task<FedYard?> Serve(ParseResult parse, DemoShift shift, string data, CancellationToken stop)
    {
        var (speed, address) = (_speed.ValueIn(parse), new DemoAddress(parse.GetValue(_urls)));
        var pace = new Pace(speed, LongestStep);
        var dispatch = new DispatcherSettings(shift.Terminal) { Clock = pace, Tick = 2 * pace.Round };
        await using var node = await Node.Start(dispatch, address.Settings.With(ServeSettings.Data, data).With(ServeSettings.LogLevel, "warning"), stop);

        var url = DemoAddress.Reachable(node.Url);
        parse.Error.WriteLine($"Watch the yard at {url}");
        parse.Error.WriteLine($"It runs at up to {Numbers.Format(speed)} times real time. Ctrl-C ends it with a summary.");
        if (shift.Listed is [.., var last] listed)
        {
            var length = Words.Span(new[] { last.Arrival, TimeSpan.Zero }.Max());
            var jobs = listed.Count(truck => !truck.IsByOtherMachine);
            parse.Error.WriteLine($"It plays {Words.Count(jobs, "job")} over {length}, and then ends.");
        }

        if (address.OperatorKey is { } key)
            parse.Error.WriteLine($"Other machines can reach it too, so it asks for this key: {key}");

        using var link = new DispatcherLink([url], address.FeedKey) { Warn = parse.Error.WriteLine };
        foreach (var block in shift.Stacks()?.Stock.GroupBy(box => box.Spot.Place.Block) ?? [])
        {
            var boxes = block.Select(box => ContainerView.Of(box, shift.Terminal));
            await link.Put($"v1/blocks/{Uri.EscapeDataString(block.Key)}/containers", boxes, stop);
        }

        using var over = _for.Start(parse, stop);
        var feeder = new Feeder(shift.Terminal, shift.Trucks(TimeSpan.MaxValue), () => pace)
        {
            Operate = new DemoOperator(node.Services.GetRequiredService<ZonePlanner>()).Operate,
        };
        return await FeedDisplay.While(parse.Error, show => feeder.Run(link, show, over.Token));
    }
}
