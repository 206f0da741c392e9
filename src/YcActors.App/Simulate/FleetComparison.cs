using System.Collections.Immutable;
using System.CommandLine;
using System.Globalization;
using YcActors.App.Cli;
using YcActors.Formats;
using YcActors.Formats.Text;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Yard.Layout;

namespace YcActors.App.Simulate;

/// <summary><c>yc simulate --cranes</c> and <c>--tractors</c>: the same work, with fleets of several sizes.</summary>
internal sealed class FleetComparison
{
    private const int MostSizes = 30;
    private const int MostCranes = 1000;

    private readonly Flag<ImmutableArray<int>> _cranes = Sizes(
        "--cranes", "Compare fleets of these sizes, such as 9-13 or 8,10,12, by default under rbta alone.", MostCranes);

    private readonly Flag<ImmutableArray<int>> _tractors = Sizes(
        "--tractors", "The same for the quay cranes' pool of tractors.", (int)Limits.Tractors.Most);

    public void AddTo(Command command)
    {
        command.Add(_cranes);
        command.Add(_tractors);
    }

    public bool IsAskedFor(ParseResult parse) => _cranes.IsGivenIn(parse) || _tractors.IsGivenIn(parse);

    public List<Study> FleetsOf(Study study, ParseResult parse)
    {
        if (_cranes.IsGivenIn(parse) && study.Policies.Contains(Policy.Recorded))
            throw new BadInputException("--cranes changes the fleet, but recorded needs the real one. Run them apart.");
        if (_tractors.IsGivenIn(parse) && !(study.Disturbances.WithQuay
            && study.Trucks(new(study.Seed)).Any(truck => truck.QuayCrane is not null)))
        {
            throw new BadInputException(
                "--tractors needs quay cranes: a job list with queues or --quay-cranes, and no --quay off.");
        }

        var byCranes = _cranes.ValueIn(parse, []).Select(size => study.With(size)
            ?? throw new BadInputException($"--cranes: The rows have no room for {size} cranes. Ask for fewer."));
        List<Study> fleets = [.. byCranes.DefaultIfEmpty(study).SelectMany(fleet =>
            _tractors.ValueIn(parse, []).Select(fleet.WithTractors).DefaultIfEmpty(fleet))];
        return fleets.Count <= MostSizes ? fleets : throw new BadInputException(
            $"--cranes and --tractors make {fleets.Count} fleets together, and the limit is {MostSizes}.");
    }

    public static void Write(List<StudyResult> fleets, OutputFormat format, TextWriter output)
    {
        List<(Terminal Fleet, PolicyResult Policy)> lines =
            [.. fleets.SelectMany(fleet => fleet.Policies, (fleet, policy) => (fleet.Study.Terminal, policy))];
        if (format == OutputFormat.Json)
        {
            JsonLine.Write(output, json => json.WriteObjects("fleets", lines, line =>
            {
                json.WriteNumber("cranes", line.Fleet.Cranes.Length);
                if (line.Fleet.Quay.Tractors is { } tractors)
                    json.WriteNumber("tractors", tractors);
                json.WriteString("policy", line.Policy.Policy.Name);
                foreach (var (name, _, value) in Figures(line.Policy))
                    json.WriteNumber(name, value);
                StudyOutput.WriteWork(line.Policy, json);
            }));
            return;
        }

        var isCsv = format == OutputFormat.Csv;
        var names = Figures(lines[0].Policy).Select(figure => isCsv ? figure.Name : figure.Title);
        string[] ofQuay = lines[0].Policy.Quay[0] is null ? [] : ["tractors", isCsv ? "movesPerHour" : "moves an hour"];
        var table = new ResultTable(["cranes", "policy", .. names, .. ofQuay]);
        foreach (var (fleet, policy) in lines)
        {
            object?[] quay = [fleet.Quay.Tractors, policy.MovesPerHour is { } rate ? Math.Round(rate.Mean, 1) : null];
            table.Add(
            [
                fleet.Cranes.Length, policy.Policy.Name, .. Figures(policy).Select(figure => (object)figure.Value),
                .. quay[..ofQuay.Length],
            ]);
        }

        if (isCsv)
            table.WriteCsv(output);
        else
            table.WriteText(output);
    }

    private static Flag<ImmutableArray<int>> Sizes(string name, string description, int most) =>
        new(name, description, null, text => Parse(text, most)) { HelpName = "sizes" };

    private static (string Name, string Title, double Value)[] Figures(PolicyResult policy) =>
    [
        ("meanWaitSeconds", "mean wait s", Math.Round(policy.MeanWait.Mean, 1)),
        ("p95WaitSeconds", "p95 s", Math.Round(policy.P95Wait.Mean)),
        ("maxWaitSeconds", "worst s", Math.Round(policy.WorstOfAllRuns)),
        ("utilisation", "busy share", Math.Round(policy.Utilisation.Mean, 2)),
        ("transfers", "transfers", Math.Round(policy.Transfers.Mean, 1)),
        ("unserved", "unserved", policy.Unserved),
    ];

    private static ImmutableArray<int> Parse(string text, int largest)
    {
        BadInputException Fault() => new(
            $"{Printable.Quoted(text)} is not allowed. "
            + $"Write up to {MostSizes} sizes from 1 to {largest}, as in 9-13 or 8,10,12.");
        int Size(string number) =>
            int.TryParse(number.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var size)
                && size >= 1 && size <= largest
                ? size
                : throw Fault();

        ImmutableArray<int> sizes = [.. text.Split(',').SelectMany(part => part.Split('-').Select(Size).ToList() switch
        {
            [var one] => [one],
            [var least, var most] when least <= most => Enumerable.Range(least, most - least + 1),
            _ => throw Fault(),
        }).Distinct().Order()];
        return sizes.Length <= MostSizes ? sizes : throw Fault();
    }
}
