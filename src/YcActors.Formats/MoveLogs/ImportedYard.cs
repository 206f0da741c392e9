using System.Globalization;
using YcActors.Formats.MoveLogs.Estimates;
using YcActors.Formats.MoveLogs.Lifts;
using YcActors.Formats.MoveLogs.Reading;
using YcActors.Formats.Times;
using YcActors.Yard;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs;

/// <summary>What the user says of a move history. Each is found from the history where it is null.</summary>
internal sealed record ImportOptions
{
    /// <summary>Names or patterns such as <c>RTG*</c>, with commas between them.</summary>
    public string? Cranes { get; init; }

    public PositionPattern? Positions { get; init; }

    public BayNumbering? Bays { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>With none, times are taken as they stand.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>Decides between the readings of a lone date such as 24-10-02.</summary>
    public int ThisYear { get; init; } = DateTime.Today.Year;
}

/// <summary>A yard and its past work, as its move histories show them.</summary>
/// <param name="Moves">All that the files hold. Each gave a lift, or is counted as left out.</param>
/// <param name="Lifts">In the order in which they were made.</param>
internal sealed record ImportedYard(
    int Moves, List<PastLift> Lifts, PositionPattern Positions, YardSurvey Survey, Findings Findings)
{
    /// <summary>Where there is one, all times here are in UTC.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    public List<string> OtherMachines { get; init; } = [];

    public required QuayMoves Quay { get; init; }

    public ArrivalEstimates Arrivals { get; } = new(Lifts, Survey);

    public List<string> Cranes { get; } = [.. Lifts.Select(lift => lift.Crane).Distinct().Order(BlockNaming.Order)];

    public int Blocks => Survey.Rows.Sum(row => row.Count);

    /// <summary>The widest and highest that any crane lifted. One shift fills few blocks to their limits.</summary>
    public BaySize BaySize { get; } = new(
        Lifts.Max(lift => Limits.Stack.Contains(lift.At.Stack ?? 0) ? lift.At.Stack : null),
        Lifts.Max(lift => Limits.Tier.Contains(lift.At.Tier ?? 0) ? lift.At.Tier : null));

    /// <summary>By the terminal's clock. In a zone, with the offset that tells two like hours apart.</summary>
    public string TextOf(DateTime time, string format) => TimeZone is null
        ? time.ToString(format, CultureInfo.InvariantCulture)
        : new DateTimeOffset(time, TimeSpan.Zero).In(TimeZone).ToString(format + "zzz", CultureInfo.InvariantCulture);

    /// <summary>Reads the files one after another, or throws a <see cref="BadInputException"/>.</summary>
    public static ImportedYard From(IEnumerable<(string Name, byte[] Bytes)> files, ImportOptions options)
    {
        var findings = new Findings();
        var (count, moves) = Read(files, options, findings);
        var places = new PlaceKinds(moves, options.Positions);
        var cranes = YardCranes.Find(moves, places, options.Cranes, findings);
        var past = new PastLifts(moves, places, cranes, options.Positions);
        var lifts = past.Read(findings);
        var pattern = PositionPattern.Of(past.Pattern.Text, options.Bays ?? BayNumbers.Of(lifts, findings)).State!;

        var yard = new ImportedYard(count, lifts, pattern, new(lifts, pattern), findings)
        {
            TimeZone = options.TimeZone,
            Quay = past.QuayOf(lifts),
            OtherMachines = YardCranes.OtherMachines(moves, places, cranes),
        };
        Nonsense.Refuse(yard);
        ImportAccount.Give(yard);
        QuayAccount.Give(yard.Quay, findings);
        return yard;
    }

    private static (int Count, List<Move> Distinct) Read(
        IEnumerable<(string Name, byte[] Bytes)> files, ImportOptions options, Findings findings)
    {
        var reader = new MoveLogReader(findings, options.TimeZone is null ? null : TimeSpan.Zero);
        foreach (var (name, bytes) in files)
            reader.Read(bytes, name);
        if (reader.Moves is [])
            throw new Faults(reader.Sources[0].Name).Fatal("There are no moves below the header.");

        var dates = reader.Sources.ConvertAll(source => source.Dates);
        if (DateOrders.Settle(dates, options.DateOrder, options.ThisYear) is { } doubt)
            findings.Assume(doubt);
        var moves = options.TimeZone is { } zone ? ClockChanges.Apply(reader.Moves, zone, findings) : reader.Moves;
        var distinct = Overlaps.Drop(moves, findings);
        if (distinct is [])
            throw new BadInputException("No date can be read in the order that --date-order gives. Leave it out.");
        if (options.TimeZone is null)
            ClockChanges.Suspect(distinct, findings);
        return (reader.Moves.Count, distinct);
    }
}
