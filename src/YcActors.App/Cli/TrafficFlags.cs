using System.Collections.Immutable;
using System.CommandLine;
using YcActors.Formats;
using YcActors.Formats.Profiles;
using YcActors.Formats.Terminals;
using YcActors.Formats.Text;
using YcActors.Simulation.Reports;
using YcActors.Simulation.Retelling;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Layout;

namespace YcActors.App.Cli;

/// <param name="Trucks">One run's trucks.</param>
/// <param name="MostJobs">How many a run has at most, roughly.</param>
/// <param name="Description">For the report.</param>
internal sealed record TrafficSource(
    Terminal Terminal, Func<Chance, IEnumerable<Truck>> Trucks, double MostJobs, string Description)
{
    /// <summary>Empty for generated traffic.</summary>
    public ImmutableArray<Truck> Listed { get; init; } = [];

    /// <summary>Null unless the list is of a real shift, and has its quay.</summary>
    public LoggedShift? Shift { get; init; }
}

/// <summary>Where a study's terminal and trucks come from: a job list, or a named kind of traffic.</summary>
internal sealed class TrafficFlags
{
    private const int JobsOfAPaperSetting = 160;

    private readonly Argument<string?> _file = new("file")
    {
        Description = "A job list to replay. Without one, traffic is generated.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _terminal = new("--terminal")
    {
        Description = "The terminal file. Generated traffic can do without: it then uses the example terminal, or a paper setting's one crane.",
        HelpName = "file",
    };

    private readonly Flag<(TrafficPattern Pattern, PaperSetting? Paper)> _traffic = new(
        "--traffic",
        "uniform, hot-spots, vessel-bursts, or one of the paper's nine settings: paper-<36|54|72>slots-<heavy|normal|light>.",
        "uniform",
        text => Choices.Choose<(TrafficPattern, PaperSetting?)>(text,
        [
            .. PatternNames.Select(named => (named.Name, (named.Pattern, (PaperSetting?)null))),
            .. PaperSetting.All.Select(paper => (paper.Name, (TrafficPattern.Uniform, (PaperSetting?)paper))),
        ]))
    {
        HelpName = "name",
    };

    private readonly Flag<double> _rate = Flags.Number("--rate", "Jobs an hour for each crane; with a profile, in its busiest hour.", Rate, "16");
    private readonly Option<string> _profile = new("--profile") { Description = "A CSV of hour_of_week and share, which shapes the rate.", HelpName = "file" };
    private readonly Flag<TimeSpan> _duration = Flags.Duration("--duration", "How long trucks keep coming. By default 8h, or 7d with a profile.");
    private readonly Flag<int> _jobs = Flags.WholeNumber("--jobs", $"How many trucks come. A paper setting has {JobsOfAPaperSetting} by default.", new(1, 1e7));
    private readonly Flag<int> _quayCranes = QuayCranes("By default none. Each adds about 30 jobs an hour to --rate.");
    private readonly JobListFlags _list = new();

    public static Bounds Rate => new(0.1, 1000);

    public static ImmutableArray<(string Name, TrafficPattern Pattern)> PatternNames =>
        [("uniform", TrafficPattern.Uniform), ("hot-spots", TrafficPattern.HotSpots), ("vessel-bursts", TrafficPattern.VesselBursts)];

    private Option[] OfGenerated => [_traffic, _rate, _profile, _duration, _jobs, _quayCranes];

    public static Flag<int> QuayCranes(string usual) => Flags.WholeNumber(
        "--quay-cranes", $"How many work generated vessels. {usual}", new(0, VesselTraffic.MostCranes));

    public void AddTo(Command command)
    {
        command.Add(_file);
        foreach (var option in OfGenerated.Prepend(_terminal))
            command.Add(option);
        _list.AddTo(command);
    }

    public TrafficSource SourceIn(ParseResult parse)
    {
        var terminal = parse.GetValue(_terminal) is { } path ? TerminalFile.Read(path) : null;
        if (parse.GetValue(_file) is not { } file)
            return Generated(parse, terminal);
        if (OfGenerated.FirstOrDefault(option => parse.GetResult(option) is { Implicit: false }) is { } idle)
            throw new BadInputException($"{idle.Name} shapes generated traffic, but {InputFile.NameOf(file)} is a job list. Leave out one of the two.");
        return Listed(parse, file, terminal ?? throw new BadInputException("A job list needs the terminal that it is for. Add --terminal FILE."));
    }

    private TrafficSource Listed(ParseResult parse, string file, Terminal terminal)
    {
        var all = Truck.NumberedInOrder(
            ListedTrucks.Read(file, terminal, _list.OptionsIn(parse) with { WithOtherMachines = true }));
        var trucks = all.RemoveAll(truck => truck.IsByOtherMachine);
        var shift = LoggedShift.Of(terminal, all);
        terminal = shift?.Fitted(terminal) ?? terminal;
        return new(terminal, _ => trucks, trucks.Length, $"The jobs of {Path.GetFileName(InputFile.NameOf(file))}")
        {
            Listed = trucks,
            Shift = shift,
        };
    }

    private TrafficSource Generated(ParseResult parse, Terminal? given)
    {
        var (pattern, paper) = _traffic.ValueIn(parse);
        var terminal = given ?? paper?.Terminal ?? ExampleTerminal.Load();
        var profile = parse.GetValue(_profile);
        var model = new TrafficModel(pattern, paper is null || _rate.IsGivenIn(parse) ? _rate.ValueIn(parse) : paper.Traffic.JobsPerCraneHour)
        {
            Profile = profile is null ? [] : WeekProfileFile.Read(profile, _list.OptionsIn(parse)),
        };

        var jobs = _jobs.ValueIn(parse, paper is not null && profile is null && !_duration.IsGivenIn(parse) ? JobsOfAPaperSetting : int.MaxValue);
        var duration = _duration.ValueIn(parse, jobs < int.MaxValue ? TimeSpan.FromDays(3660) : profile is null ? TimeSpan.FromHours(8) : TimeSpan.FromDays(7));
        var vessels = new VesselTraffic(_quayCranes.ValueIn(parse, 0));
        var perHour = (model.JobsPerCraneHour * terminal.Cranes.Length)
            + (vessels.QuayCranes / terminal.Quay.Cycle.TotalHours);
        return new TrafficSource(
            terminal,
            chance => vessels.Beside(model, terminal, chance, duration).Take(jobs),
            Math.Min(jobs, perHour * duration.TotalHours),
            $"Generated ({parse.GetValue(_traffic)}), {Numbers.Format(Math.Round(model.JobsPerCraneHour, 1))} jobs an hour for each crane"
                + (vessels.QuayCranes == 0 ? "" : $", and {Words.Count(vessels.QuayCranes, "quay crane")}")
                + (profile is null ? "" : $" in the busiest hour of {Path.GetFileName(profile)}"));
    }
}
