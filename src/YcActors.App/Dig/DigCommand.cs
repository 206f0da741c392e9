using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Formats;
using YcActors.Formats.Inventories;
using YcActors.Formats.Text;
using YcActors.Scheduling;
using YcActors.Scheduling.Digging;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.App.Dig;

internal sealed class DigCommand
{
    private const int FirstNodes = 2000;

    private readonly Argument<string[]> _files = new("file")
    {
        Description =
            "Inventory lists in CSV, xlsx or JSON, with container, stack, tier and leaves. - is standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Flag<int> _stacks = Flags.WholeNumber("--stacks", "How many stacks a bay has.", Limits.Stack);
    private readonly Flag<int> _tiers = Flags.WholeNumber("--tiers", "How high a stack may be.", Limits.Tier);
    private readonly Flag<PositionPattern?> _positions = Flags.Positions();
    private readonly Flag<OutputFormat> _format = Flags.Format();

    private readonly Flag<TimeSpan> _timeLimit =
        Flags.Duration("--time-limit", "For each file. The best plan so far is printed then.", "10s");

    public static Command Create()
    {
        var dig = new DigCommand();
        dig._stacks.Required = dig._tiers.Required = true;
        var command = new Command("dig", "Finds the fewest rehandles that empty the bays of each inventory list.")
        {
            dig._files, dig._stacks, dig._tiers, dig._timeLimit, dig._positions, dig._format,
        };
        command.SetAction((parse, stop) => Task.Run(() => dig.Run(parse, stop), CancellationToken.None));
        return command.WithExample("yc dig bay.csv --stacks 6 --tiers 5");
    }

    /// <summary>
    /// Has the search compiled on another core, while the command line and the first file are parsed.
    /// </summary>
    public static void WarmUp() => new Thread(() =>
    {
        var stacks = Enumerable.Range(0, 42).Select(box => new BayBox("", box * 11 % 43)).Chunk(6);
        Digger.Solve(new Bay([.. stacks], tiers: 8), StopRule.AfterNodes(10_000));
    })
    { IsBackground = true, Name = "warm-up" }.Start();

    // A faulty file does not keep the others from being solved. Ctrl-C ends the file in hand with its best plan.
    private int Run(ParseResult parse, CancellationToken stop)
    {
        var options = new InventoryOptions
        {
            Positions = _positions.ValueIn(parse, otherwise: null),
            Size = new(_stacks.ValueIn(parse), _tiers.ValueIn(parse)),
            Warn = warning => parse.Error.WriteLine($"Warning: {warning}"),
        };
        var (printer, exitCode) = (new DigPrinter(_format.ValueIn(parse), parse.Output), 0);
        foreach (var (index, path) in parse.GetRequiredValue(_files).Index())
        {
            if (index > 0)
                stop.ThrowIfCancellationRequested();
            try
            {
                printer.Print(Solve(path, options, _timeLimit.ValueIn(parse), stop));
            }
            catch (BadInputException fault)
            {
                parse.Error.WriteLine(fault.Message);
                exitCode = Runner.BadInput;
            }
        }

        return exitCode;
    }

    private static DugFile Solve(string path, InventoryOptions options, TimeSpan limit, CancellationToken stop)
    {
        var (name, clock) = (InputFile.NameOf(path), TimeProvider.System);
        var bays = InventoryFile.Parse(InputFile.ReadBytes(path), name, options).GroupBy(box => box.Spot.Place)
            .ToList();
        if (bays.Exists(bay => bay.DistinctBy(box => box.Spot.Size).Count() > 1))
            options.Warn!(Printable.Of($"{name}: A bay has boxes of several sizes, but dig lets any stand on any."));

        var began = clock.GetTimestamp();
        DugBay Dig(IGrouping<Place, Box> bay, StopRule rule)
        {
            try
            {
                return new(bay.Key, Digger.Solve(BayOf(bay, options.Size), rule.Or(StopRule.When(stop))));
            }
            catch (ArgumentException refusal)
            {
                throw new Faults(name).Fatal($"{refusal.Message} Check --stacks and --tiers.");
            }
        }

        // Most bays are proven at once. The rest share the time, and each passes on what it does not need.
        var briefly = StopRule.AfterNodes(bays.Count > 1 ? FirstNodes : 0).Or(StopRule.After(limit / 2, clock));
        var dug = bays.ConvertAll(bay => Dig(bay, briefly));
        Queue<int> open = new(Enumerable.Range(0, dug.Count).Where(at => !dug[at].Plan.Optimal || dug[at].IsGuess));
        while (open.TryDequeue(out var at))
        {
            var again = Dig(bays[at], StopRule.After((limit - clock.GetElapsedTime(began)) / (open.Count + 1), clock));
            dug[at] = again.IsGuess || again.Plan.Rehandles <= dug[at].Plan.Rehandles ? again : dug[at];
        }

        return new(path, dug, clock.GetElapsedTime(began));
    }

    private static Bay BayOf(IEnumerable<Box> boxes, BaySize size)
    {
        var stacks = boxes.OrderBy(box => box.Spot.Tier)
            .ToLookup(box => box.Spot.Stack, box => new BayBox(box.Id, Leaving.OrderOf(box.Leaves)));
        return new(
            [.. Enumerable.Range(1, size.Stacks!.Value).Select(stack => stacks[stack].ToList())], size.Tiers!.Value);
    }
}
