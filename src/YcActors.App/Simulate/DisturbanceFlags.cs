using System.Collections.Immutable;
using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Formats;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Layout;

namespace YcActors.App.Simulate;

internal sealed class DisturbanceFlags
{
    private readonly Flag<TimeSpan> _lookahead = Flags.Duration("--lookahead", "How long before its arrival a job becomes known.", "10m");
    private readonly Flag<double> _etaError = Flags.Number("--eta-error", "A prediction's standard deviation, as a share of the time still to go.", new(0, 10), "0.2");
    private readonly Flag<double> _serviceSpread = Flags.Number("--service-spread", "A lift's standard deviation, as a share of its planned time.", new(0, 2), "0");
    private readonly Flag<double> _timeError = Flags.Number(
        "--time-error", "The share by which lifts and gantry moves take longer than planned.", new(-0.6, 1.5), "0");
    private readonly Flag<double> _noShows = Flags.Number("--no-shows", "The share of announced trucks that never come.", new(0, 1), "0");
    private readonly Flag<TimeSpan?> _breakdownEvery = Flags.DurationOrOff("--breakdown-every", "A crane's mean time between breakdowns.", "off");
    private readonly Flag<TimeSpan> _repair = Flags.Duration("--repair", "The mean length of a breakdown.", "20m");
    private readonly Flag<TimeSpan?> _breakEvery = Flags.DurationOrOff(
        "--break-every", "How often each driver takes a break. They take turns.", "off");

    private readonly Flag<TimeSpan> _break = Flags.Duration("--break", "The length of a driver's break.", "30m");

    private readonly Flag<ImmutableArray<PlannedClosure>> _close =
        new("--close", ClosureFlag.Description, null, ClosureFlag.Parse) { HelpName = "closures" };

    public void AddTo(Command command)
    {
        Option[] options =
        [
            _lookahead, _etaError, _serviceSpread, _timeError, _noShows, _breakdownEvery, _repair, _breakEvery, _break,
            _close,
        ];
        foreach (var option in options)
            command.Add(option);
    }

    public Disturbances ValueIn(ParseResult parse, Terminal terminal) => new()
    {
        Lookahead = _lookahead.ValueIn(parse),
        EtaError = _etaError.ValueIn(parse),
        ServiceSpread = _serviceSpread.ValueIn(parse),
        TimeError = _timeError.ValueIn(parse),
        NoShowShare = _noShows.ValueIn(parse),
        BreakdownEvery = _breakdownEvery.ValueIn(parse) < TimeSpan.FromMinutes(1)
            ? throw new BadInputException("--breakdown-every: That is too often. Write 1m or more, or off.")
            : _breakdownEvery.ValueIn(parse),
        Closures = ClosureFlag.Checked(_close.ValueIn(parse, otherwise: []), terminal),
        MeanRepair = _repair.ValueIn(parse),
        BreakLength = _break.ValueIn(parse) < TimeSpan.FromMinutes(1) || _break.ValueIn(parse) > TimeSpan.FromHours(1)
            ? throw new BadInputException("--break: Write from 1m to 1h.")
            : _break.ValueIn(parse),
        BreakEvery = _breakEvery.ValueIn(parse) < 2 * _break.ValueIn(parse)
            ? throw new BadInputException("--break-every: That is too often. Write twice --break or more, or off.")
            : _breakEvery.ValueIn(parse),
    };
}
