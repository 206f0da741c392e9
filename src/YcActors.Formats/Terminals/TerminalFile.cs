using YcActors.Formats.Roads;
using YcActors.Formats.Text;
using YcActors.Formats.Times;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Terminals;

/// <summary>Reads the terminal file, or throws a <see cref="BadInputException"/> with all its faults.</summary>
internal static class TerminalFile
{
    private static readonly Terminal Defaults = new([], []);
    private static readonly Bounds AnySeconds = new(0, 604_800);
    private static readonly Bounds SomeSeconds = new(1, 604_800);

    public static Terminal Read(string path) => TerminalSource.Read(path).Terminal;

    /// <param name="json">The file's text.</param>
    /// <param name="name">What messages call the file.</param>
    /// <param name="readRoads">Gives the text of the file that <c>roads</c> names.</param>
    public static Terminal Parse(string json, string name, Func<string, string>? readRoads = null)
    {
        var faults = new Faults(name);
        var terminal = Section.Read(JsonText.Parse(json, faults), "", faults, file => ReadTerminal(file, faults, readRoads));
        faults.ThrowIfAny();
        return terminal!;
    }

    private static Terminal ReadTerminal(Section file, Faults faults, Func<string, string>? readRoads)
    {
        file.Text("$schema");
        var positions = file.Child("positions", ReadPositions);
        var layout = new LayoutReader(file, positions);
        var terminal = new Terminal(layout.ReadRows(), layout.ReadCranes())
        {
            Gates = layout.ReadGates(),
            Crossings = layout.ReadCrossings(),
            Name = file.Text("name") ?? Defaults.Name,
            TimeZone = ReadTimeZone(file),
            OtherMachines = file.Names("otherMachines", Limits.OtherMachines),
            Service = file.Seconds("serviceSeconds", Limits.ServiceSeconds) ?? Defaults.Service,
            LiftTimes = new()
            {
                Pick = file.Seconds("pickSeconds", Limits.ServiceSeconds),
                Drop = file.Seconds("dropSeconds", Limits.ServiceSeconds),
                Shift = file.Seconds("shiftSeconds", Limits.ServiceSeconds) ?? Defaults.LiftTimes.Shift,
            },
            Positions = positions,
            SeparationSlots = (int?)file.Number("separationSlots", Limits.Slot with { Least = 0 }) ?? Defaults.SeparationSlots,
            RowTransfer = file.Seconds("rowTransferSeconds", AnySeconds) ?? Defaults.RowTransfer,
            VehicleSpeedKmh = file.Number("vehicleSpeedKmh", Limits.SpeedKmh) ?? Defaults.VehicleSpeedKmh,
            Quay = file.Child("quay", ReadQuay) ?? Defaults.Quay,
            Dispatch = file.Child("dispatch", ReadDispatch) ?? Defaults.Dispatch,
        };
        return WithRoads(terminal, file, faults, readRoads);
    }

    private static TimeZoneInfo? ReadTimeZone(Section file)
    {
        var name = file.Text("timeZone");
        var zone = name is null ? null : TimeZones.Find(name);
        if (name is not null && zone is null)
            file.Fault("timeZone", TimeZones.Refusal(name));
        return zone;
    }

    private static PositionPattern? ReadPositions(Section positions)
    {
        positions.Require("pattern", $"\"{PositionPattern.Example}\"");
        var (text, bays) = (positions.Text("pattern"), positions.Text("bays"));
        if (bays is not (null or "consecutive" or "odd-even"))
            positions.Fault("bays", $"{Printable.Quoted(bays)} is not allowed. Write \"consecutive\" or \"odd-even\".");
        if (text is null)
            return null;

        var pattern = PositionPattern.Of(text, bays == "odd-even" ? BayNumbering.OddEven : BayNumbering.Consecutive);
        if (pattern.Refusal is { } refusal)
            positions.Fault("pattern", refusal.Reason);
        return pattern.State;
    }

    private static QuaySettings ReadQuay(Section quay) => new()
    {
        Cycle = quay.Seconds("cycleSeconds", Limits.QuaySeconds) ?? Defaults.Quay.Cycle,
        Drive = quay.Seconds("driveSeconds", Limits.QuaySeconds with { Least = 0 }) ?? Defaults.Quay.Drive,
        Tractors = (int?)quay.Number("tractors", Limits.Tractors),
    };

    private static WorkWeights ReadWorkWeights(Section weights) => new(
        weights.Number("discharge", Limits.Weight) ?? Defaults.Dispatch.WorkWeights.Discharge,
        weights.Number("load", Limits.Weight) ?? Defaults.Dispatch.WorkWeights.Load,
        weights.Number("receive", Limits.Weight) ?? Defaults.Dispatch.WorkWeights.Receive,
        weights.Number("deliver", Limits.Weight) ?? Defaults.Dispatch.WorkWeights.Deliver,
        weights.Number("housekeeping", Limits.Weight) ?? Defaults.Dispatch.WorkWeights.Housekeeping);

    private static DispatchSettings ReadDispatch(Section dispatch)
    {
        var usual = Defaults.Dispatch;
        var settings = new DispatchSettings
        {
            Horizon = dispatch.Seconds("horizonSeconds", AnySeconds) ?? usual.Horizon,
            Search = dispatch.Seconds("searchSeconds", new(0.001, 3600)) ?? usual.Search,
            RoadWaitLimit = dispatch.Seconds("roadWaitLimitSeconds", AnySeconds) ?? usual.RoadWaitLimit,
            WorkWeights = dispatch.Child("workWeights", ReadWorkWeights) ?? usual.WorkWeights,
            SwitchThreshold = dispatch.Seconds("switchThresholdSeconds", AnySeconds) ?? usual.SwitchThreshold,
            ZoneWindow = dispatch.Seconds("zoneWindowSeconds", SomeSeconds) ?? usual.ZoneWindow,
            RequireAcknowledgement = dispatch.Flag("requireAcknowledgement") ?? usual.RequireAcknowledgement,
            AutomaticTransfers = dispatch.Flag("automaticTransfers") ?? usual.AutomaticTransfers,
            LearnTimes = dispatch.Flag("learnTimes") ?? usual.LearnTimes,
            NoShow = dispatch.Seconds("noShowSeconds", SomeSeconds) ?? usual.NoShow,
            NoShowExpiry = dispatch.Seconds("noShowExpirySeconds", SomeSeconds) ?? usual.NoShowExpiry,
            JobIdReuse = dispatch.Seconds("jobIdReuseSeconds", SomeSeconds) ?? usual.JobIdReuse,
            CraneSilence = dispatch.Seconds("craneSilenceSeconds", SomeSeconds) ?? usual.CraneSilence,
            AbortHoldOff = dispatch.Seconds("abortHoldOffSeconds", AnySeconds) ?? usual.AbortHoldOff,
            LatenessFactor = dispatch.Number("latenessFactor", Limits.LatenessFactor) ?? usual.LatenessFactor,
        };
        var limit = dispatch.Seconds("overtakeLimitSeconds", AnySeconds);
        return limit is not null || dispatch.IsNull("overtakeLimitSeconds")
            ? settings with { OvertakeLimit = limit }
            : settings;
    }

    private static Terminal WithRoads(Terminal terminal, Section file, Faults faults, Func<string, string>? readRoads)
    {
        if (file.Text("roads") is not { } name)
            return terminal;

        string? text = null;
        try
        {
            text = readRoads?.Invoke(name) ?? throw new BadInputException("No roads file can be read from here. Remove the key.");
            return RoadsFile.AddTo(terminal, text, name);
        }
        catch (BadInputException error)
        {
            if (text is null)
                file.Fault("roads", error.Message);
            else
                faults.Add(error);
            return terminal;
        }
    }
}
