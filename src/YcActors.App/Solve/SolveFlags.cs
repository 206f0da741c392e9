using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Formats;
using YcActors.Formats.Tables;
using YcActors.Scheduling;

namespace YcActors.App.Solve;

/// <summary>The flags of <c>solve</c>, and the settings that they make.</summary>
internal sealed class SolveFlags
{
    private readonly Flag<Algorithm> _algorithm =
        Flags.Choice("--algorithm", $"The search: {string.Join(", ", Algorithms.All.Select(known => known.Name))}.", Algorithms.All, "rbta");

    private readonly Flag<TimeSpan> _timeLimit = Flags.Duration("--time-limit", "For each file. The best order so far is printed then.", "10s");
    private readonly Flag<int> _startSlot = Flags.WholeNumber("--start-slot", "Where the crane stands.", Limits.Slot, "1");
    private readonly Flag<TimeSpan> _service = Flags.Duration("--service", "A lift's length, where the list gives none.", "120s");
    private readonly Flag<double> _slotLength = Flags.Number("--slot-length", "In metres.", Limits.SlotLengthMetres with { Least = 0 }, "6.5");
    private readonly Flag<double> _speed = Flags.Number("--gantry-speed", "In km/h.", Limits.SpeedKmh, "7.8");
    private readonly Flag<TimeSpan> _gantryStart =
        Flags.Duration("--gantry-start", "Added to every gantry move, for speeding up and stopping.", "0s");

    private readonly Option<bool> _noPreGantry = new("--no-pre-gantry") { Description = "The crane sets off only when the vehicle has arrived." };

    private readonly Flag<TimeSpan?> _overtakeLimit =
        Flags.DurationOrOff("--overtake-limit", "No job starts before one that arrived more than this earlier.", "off");

    private readonly Flag<double> _lateness =
        Flags.Number("--lateness-factor", "What a second past a job's due time costs, in seconds of its wait.", Limits.LatenessFactor, "2");

    private readonly Option<string> _travelTimes = new("--travel-times")
    {
        Description = "Measured gantry seconds: a square CSV with no header, from slot (row) to slot (column).",
        HelpName = "file",
    };

    private readonly Flag<int> _seed = Flags.WholeNumber("--seed", "Seeds the search's random choices.", new(0, int.MaxValue), "0");
    private readonly JobListFlags _list = new();

    public void AddTo(Command command)
    {
        _algorithm.HelpName = "name";
        Option[] options =
        [
            _algorithm, _timeLimit, _startSlot, _service, _slotLength, _speed, _gantryStart, _travelTimes, _noPreGantry,
            _overtakeLimit, _lateness, _seed,
        ];
        Array.ForEach(options, command.Add);
        _list.AddTo(command);
    }

    public SolveSettings SettingsIn(ParseResult parse)
    {
        var reading = _list.OptionsIn(parse);
        var measured = parse.GetValue(_travelTimes) is { } path ? TravelTimesFile.Read(path, reading) : null;
        var startSlot = _startSlot.ValueIn(parse);
        if (startSlot > measured?.Length)
            throw new BadInputException($"--start-slot: Slot {startSlot} has no travel times. Write a slot from 1 to {measured.Length}.");
        if (measured is not null && (_slotLength.IsGivenIn(parse) || _speed.IsGivenIn(parse)))
            reading.Warn!("--slot-length and --gantry-speed have no effect beside --travel-times.");
        if (measured is not null && _gantryStart.IsGivenIn(parse))
            reading.Warn!("--gantry-start has no effect beside --travel-times, which include the start.");
        if (!Limits.GantryStartSeconds.Contains(_gantryStart.ValueIn(parse).TotalSeconds))
            throw new BadInputException($"--gantry-start: The most is {Limits.GantryStartSeconds.Most}s.");

        var gantry = measured is null
            ? Gantry.Uniform(_slotLength.ValueIn(parse), _speed.ValueIn(parse)).WithStart(_gantryStart.ValueIn(parse))
            : Gantry.FromMatrix(measured);
        var crane = new Window([], gantry)
        {
            StartSlot = startSlot,
            PreGantry = !parse.GetValue(_noPreGantry),
            OvertakeLimit = _overtakeLimit.ValueIn(parse),
            LatenessFactor = _lateness.ValueIn(parse),
        };
        var search = new SearchOptions { Algorithm = _algorithm.ValueIn(parse), Seed = _seed.ValueIn(parse) };
        return new(reading with { MeasuredSlots = measured?.Length }, crane, _service.ValueIn(parse), search, _timeLimit.ValueIn(parse));
    }
}
