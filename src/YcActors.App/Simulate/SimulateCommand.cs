using System.Collections.Immutable;
using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Formats;
using YcActors.Formats.Text;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Reports;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;

namespace YcActors.App.Simulate;

internal sealed class SimulateCommand
{
    /// <summary>Over all runs. Each is held in memory, with its lift under every policy.</summary>
    private const int MostJobs = 5_000_000;

    private static readonly ImmutableArray<Policy> Choosable = [Policy.Recorded, .. Policy.All, Policy.NoWait];

    private readonly TrafficFlags _traffic = new();
    private readonly DisturbanceFlags _disturbances = new();
    private readonly Flag<ImmutableArray<Policy>> _policies = new(
        "--policies",
        $"Which to compare, of {string.Join(", ", Choosable.Select(policy => policy.Name))}. "
            + "By default all, but recorded and no-wait only for a real shift.",
        null,
        ParsePolicies)
    {
        HelpName = "list",
    };

    private readonly Flag<TimeSpan?> _overtakeLimit = Flags.DurationOrOff(
        "--overtake-limit", "rbta starts no job before one that arrived this much earlier. By default, the terminal's.");

    private readonly Flag<ZoneRule> _zones = Flags.Choice(
        "--zones",
        "How cranes share a row: by equal lengths, by equal numbers of jobs, or as the zone planner says.",
        [("equal", ZoneRule.Equal), ("balanced", ZoneRule.Balanced), ("planned", ZoneRule.Planned)],
        "planned");

    private readonly Flag<bool> _transfers = Flags.Choice(
        "--transfers",
        "Whether a simulated operator accepts the proposals to move a crane to another row.",
        [("on", true), ("off", false)],
        "on");

    private readonly Flag<bool> _quay = Flags.Choice(
        "--quay",
        "Whether quay cranes and tractors work a list's queues, or its arrivals count. By default on, unless the list "
            + "is of a real shift and has no hand-overs.",
        [("on", true), ("off", false)]);

    private readonly Flag<bool> _learn = Flags.Choice(
        "--learn",
        "Whether plans learn the real times under --time-error. By default, as the terminal file says.",
        [("on", true), ("off", false)]);

    private readonly Flag<double> _stackFill = Flags.Number(
        "--stack-fill",
        "Fills every bay, by default of 6 stacks and 5 tiers, to this share. Trucks then pick and drop those boxes.",
        new(0, 1));

    private readonly Flag<bool> _digAhead = Flags.Choice(
        "--dig-ahead", "Whether rbta digs a box out before its truck is there.", [("on", true), ("off", false)], "on");

    private readonly FleetComparison _fleets = new();
    private readonly Flag<int> _seed = Flags.WholeNumber("--seed", "The same seed gives the same output.", new(0, int.MaxValue), "1");
    private readonly Flag<int> _runs = Flags.WholeNumber(
        "--runs",
        $"How many runs. Two or more give confidence intervals. By default 1, or {QuayVerdict.UsualRuns} for a verdict "
            + "on a real shift's quay.",
        new(1, 10_000));

    private readonly StudyFiles _files = new();
    private readonly Flag<OutputFormat> _format = Flags.Format();

    public static Command Create()
    {
        var simulate = new SimulateCommand();
        var command = new Command("simulate", "Compares dispatching policies in closed loop, on a job list or on generated traffic.")
        {
            simulate._policies, simulate._overtakeLimit, simulate._zones, simulate._transfers,
            simulate._stackFill, simulate._digAhead, simulate._quay, simulate._seed, simulate._runs,
            simulate._format,
        };
        simulate._fleets.AddTo(command);
        simulate._files.AddTo(command);
        simulate._disturbances.AddTo(command);
        command.Add(simulate._learn);
        simulate._traffic.AddTo(command);
        command.SetAction(simulate.Run);
        return command.WithExample(
            "yc simulate jobs.csv --terminal terminal.json --report report.html",
            "yc simulate --traffic paper-36slots-heavy --runs 12");
    }

    private async Task Run(ParseResult parse, CancellationToken stop)
    {
        var source = _traffic.SourceIn(parse);
        var study = WithStacks(StudyIn(parse, source), parse, source) with { Traced = _files.HasReport(parse) };
        _files.Check(study, parse);
        if (_fleets.IsAskedFor(parse))
        {
            var fleets = _fleets.FleetsOf(study, parse);
            var results = await RunWithProgress(parse.Error, progress => Study.RunAll(fleets, progress, stop));
            FleetComparison.Write(results, _format.ValueIn(parse), parse.Output);
            _files.Write(results[^1], () => FleetPage.Of(results, source.Description), parse);
            return;
        }

        var verdict = await RunWithProgress(parse.Error, progress => Verdict.Of(study, progress, stop));
        StudyOutput.Write(verdict, _format.ValueIn(parse), parse.Output);
        var cause = study.Transfers
            ? "No crane can reach them and keep its distance from the others."
            : "Their row has no crane, or none can reach them. Leave out --transfers off to let one come.";
        foreach (var stranded in verdict.Result.Policies.Where(policy => policy.Unserved > 0))
        {
            parse.Error.WriteLine(
                $"Warning: {stranded.Policy.Name} left {stranded.Unserved} trucks unserved, "
                + $"and its figures leave them out. {cause}");
        }

        if (_files.HasReport(parse))
        {
            verdict = await ProgressBar.While(
                "Trying fewer machines", parse.Error, progress => verdict.WithSpare(progress, stop));
        }

        _files.Write(verdict.Result, () => ReportPage.Of(verdict, source.Description), parse);
    }

    private Study StudyIn(ParseResult parse, TrafficSource source)
    {
        // Among cycles and drives that were not its own, a real order would look far worse than it was.
        var lacksHandOvers = source.Shift is null
            && source.Listed.Any(truck => truck is { Recorded: not null, QuayCrane: not null });
        var withQuay = _quay.ValueIn(parse, !lacksHandOvers);
        var shift = withQuay ? source.Shift : null;
        var (dispatch, policies) = (source.Terminal.Dispatch, PoliciesIn(parse, source, shift is not null));
        if (withQuay && lacksHandOvers && policies.Contains(Policy.Recorded))
        {
            throw new BadInputException("--quay on: recorded needs handedOverAt for nine in ten of the queues' jobs. "
                + "Leave out --quay, or name other --policies.");
        }

        var isVerdict = shift is not null && policies.Contains(Policy.Recorded) && !_fleets.IsAskedFor(parse);
        var runs = _runs.ValueIn(parse, isVerdict ? QuayVerdict.UsualRuns : 1);
        if (source.MostJobs * runs > MostJobs)
            throw new BadInputException($"That is about {source.MostJobs * runs:N0} jobs over all runs, and the limit is {MostJobs:N0}. Use fewer --runs, or less traffic.");

        dispatch = dispatch with { LearnTimes = _learn.ValueIn(parse, dispatch.LearnTimes) };
        if (_overtakeLimit.IsGivenIn(parse))
            dispatch = dispatch with { OvertakeLimit = _overtakeLimit.ValueIn(parse) };
        return new Study(source.Terminal with { Dispatch = dispatch }, source.Trucks)
        {
            Policies = policies,
            RunOnce = isVerdict && !_runs.IsGivenIn(parse) && !_policies.IsGivenIn(parse)
                ? Policy.All.Remove(Policy.Rbta)
                : [],
            Disturbances = _disturbances.ValueIn(parse, source.Terminal) with { WithQuay = withQuay },
            Shift = shift,
            Zones = _zones.ValueIn(parse),
            Transfers = _transfers.ValueIn(parse),
            Seed = _seed.ValueIn(parse),
            Runs = runs,
        };
    }

    private Study WithStacks(Study study, ParseResult parse, TrafficSource source)
    {
        if (!_stackFill.IsGivenIn(parse))
            return study;
        if (!source.Listed.IsEmpty)
            throw new BadInputException("--stack-fill shapes generated traffic, so it cannot go with a job list.");

        var terminal = study.Terminal with { UsualBay = StackedTraffic.UsualBay };
        var places = StackedTraffic.PlacesIn(terminal) * study.Runs;
        return places > MostJobs
            ? throw new BadInputException(
                $"The bays have {places:N0} places over all runs, and the limit is {MostJobs:N0}. Use fewer --runs.")
            : study with
            {
                Terminal = terminal,
                StackFill = _stackFill.ValueIn(parse),
                DigAhead = _digAhead.ValueIn(parse),
            };
    }

    private ImmutableArray<Policy> PoliciesIn(ParseResult parse, TrafficSource source, bool withLimit)
    {
        if (_fleets.IsAskedFor(parse) && !_policies.IsGivenIn(parse))
            return [Policy.Rbta];
        var unrecorded = source.Listed.RemoveAll(truck => truck.Recorded is not null);
        var others = withLimit ? Policy.All.Insert(0, Policy.NoWait) : Policy.All;
        if (unrecorded.IsEmpty && !source.Listed.IsEmpty)
            return _policies.ValueIn(parse, [Policy.Recorded, .. others]);

        var lack = "needs a job list in which every job has recordedCrane and recordedFinish, as yc import writes it"
            + (unrecorded is [var first, ..] ? $", but job {Printable.Quoted(first.Name)} does not." : ".");
        var policies = _policies.ValueIn(parse, Policy.All);
        if (policies.Contains(Policy.Recorded))
            throw new BadInputException($"--policies: recorded {lack}");
        if (unrecorded.Length < source.Listed.Length && !_policies.IsGivenIn(parse))
            parse.Error.WriteLine($"Warning: The real cranes are not replayed. That {lack}");
        return policies;
    }

    private static async Task<T> RunWithProgress<T>(TextWriter error, Func<Action<double>, T> run)
    {
        try
        {
            return await ProgressBar.While("Simulating", error, run);
        }
        catch (RefusedException refused)
        {
            throw new BadInputException($"{refused.Message} Send less traffic, add cranes, or shorten --lookahead.");
        }
    }

    private static ImmutableArray<Policy> ParsePolicies(string list) =>
    [
        .. list.Split(',')
            .Select(name => Choices.Choose(name, [.. Choosable.Select(policy => (policy.Name, policy))]))
            .Distinct(),
    ];
}
