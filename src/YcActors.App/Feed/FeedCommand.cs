using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Formats;
using YcActors.Formats.Terminals;
using YcActors.Formats.Text;
using YcActors.Simulation.Reports;
using YcActors.Simulation.Traffic;

namespace YcActors.App.Feed;

internal sealed class FeedCommand
{
    /// <summary>A secret has no flag, because any user of the machine can read a command line.</summary>
    public const string KeyVariable = "YC_API_KEY";

    private readonly Option<string> _terminal = new("--terminal") { Description = "The terminal file that the dispatcher runs on.", Required = true, HelpName = "file" };
    private readonly Flag<Uri[]> _to = new("--to", "The dispatcher. Several nodes may be given, with commas between.", null, ParseNodes) { Required = true, HelpName = "url" };
    private readonly Option<string> _keyFile = new("--api-key-file") { Description = $"A file that holds an API key's secret. Or set {KeyVariable}.", HelpName = "file" };
    private readonly Flag<double> _rate = Flags.Number(
        "--rate", "Road trucks an hour for each crane. By default 6 beside vessels, and else 16.", TrafficFlags.Rate);
    private readonly Flag<int> _quayCranes =
        TrafficFlags.QuayCranes("By default a third as many as yard cranes, or none with --rate.");
    private readonly TimeLimit _for = new();

    public static Command Create()
    {
        var feed = new FeedCommand();
        var command = new Command("feed", "Runs simulated trucks and cranes against a running dispatcher, in real time. Not for one that has real cranes.")
        {
            feed._terminal, feed._to, feed._keyFile, feed._rate, feed._quayCranes, feed._for.Flag,
        };
        command.SetAction(feed.Run);
        return command.WithExample("yc feed --terminal config/terminal.json --to http://127.0.0.1:5080");
    }

    private async Task<int> Run(ParseResult parse, CancellationToken stop)
    {
        var terminal = TerminalFile.Read(parse.GetRequiredValue(_terminal));
        var usual = _rate.IsGivenIn(parse) ? 0 : VesselTraffic.UsualCranesFor(terminal);
        var vessels = new VesselTraffic(_quayCranes.ValueIn(parse, usual)) { Prefix = FedYard.FeedPrefix };
        var road = _rate.IsGivenIn(parse) ? new(TrafficPattern.HotSpots, _rate.ValueIn(parse)) : vessels.UsualRoad;
        var trucks = vessels.Beside(road, terminal, new Chance(1), TimeSpan.MaxValue);
        var feeder = new Feeder(terminal, trucks, () => new Pace(speed: 1)) { IdPrefix = $"{FedYard.FeedPrefix}{Random.Shared.Next(1 << 24):X6}-" };

        using var link = new DispatcherLink(_to.ValueIn(parse), KeyIn(parse)) { Warn = parse.Error.WriteLine };
        using var over = _for.Start(parse, stop);
        parse.Error.WriteLine($"Feeding {Words.Count(terminal.Cranes.Length, "crane")} in real time. Ctrl-C ends it with a summary.");
        if (await FeedDisplay.While(parse.Error, show => feeder.Run(link, show, over.Token)) is not { } yard)
        {
            parse.Error.WriteLine("The dispatcher never answered. Check --to, and that yc serve is running.");
            return 1;
        }

        FeedSummary.Write(yard, parse.Output);
        return 0;
    }

    private string? KeyIn(ParseResult parse)
    {
        var file = parse.GetValue(_keyFile);
        var key = (file is null ? Environment.GetEnvironmentVariable(KeyVariable) : InputFile.ReadText(file))?.Trim();
        return key?.Any(letter => letter is <= ' ' or > '~') == true
            ? throw new BadInputException($"{file ?? KeyVariable} must hold one secret, in ASCII and without spaces.")
            : key is "" ? null : key;
    }

    private static Uri[] ParseNodes(string text) =>
    [
        .. text.Split(',', StringSplitOptions.TrimEntries).Select(url =>
            Uri.TryCreate(url.TrimEnd('/') + "/", UriKind.Absolute, out var parsed) && parsed.Scheme is "http" or "https"
                ? parsed
                : throw new BadInputException($"{Printable.Quoted(url)} is not a web address. Write it like http://127.0.0.1:5080.")),
    ];
}
