using YcActors.Formats.MoveLogs.Estimates;
using YcActors.Formats.MoveLogs.Lifts;
using YcActors.Formats.MoveLogs.Reading;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs;

/// <summary>Says what an imported yard rests on, with each figure either found or assumed.</summary>
internal static class ImportAccount
{
    private static readonly Terminal Defaults = new([], []);

    public static void Give(ImportedYard yard)
    {
        var (findings, example) = (yard.Findings, yard.Lifts[0]);
        findings.Found.InsertRange(0, new[]
        {
            $"Lifts from {Minute(yard.Lifts[0])} to {Minute(yard.Lifts[^1])}: "
                + string.Join(", ", Enum.GetValues<LiftKind>().Select(kind =>
                    Count(yard.Lifts.Count(lift => lift.Kind == kind), NameOf(kind)))) + ".",
            $"Yard cranes: {Findings.Listed(yard.Cranes)}.",
            $"Positions are {yard.Positions.Text}. {example.Position} is block {example.At.Block}, bay {example.At.Bay}"
                + $"{Part("stack", example.At.Stack)}{Part("tier", example.At.Tier)}.",
        }.Select(Text.Printable.Of));
        if (yard.BaySize is ({ } stacks, { } tiers))
            findings.Find($"Bays are up to {Count(stacks, "stack")} wide and {Count(tiers, "tier")} high.");

        OfRows(yard.Survey, yard.Positions, findings);
        OfTimes(yard.Survey, findings);
        OfArrivals(yard, findings);

        string Minute(PastLift lift) => yard.TextOf(lift.Finish, "yyyy-MM-dd HH:mm");

        static string Part(string name, int? number) => number is null ? "" : $", {name} {number}";
    }

    public static string Count(int number, string thing) => $"{number:N0} {thing}{(number == 1 ? "" : "s")}";

    public static string NameOf<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    private static void OfRows(YardSurvey survey, PositionPattern positions, Findings findings)
    {
        var names = survey.Groups.Naming is null ? "" : ", which agree with the blocks' names";
        var rows = survey.Rows.Select(row => string.Join(' ', row.Select(block => block.Id)));
        findings.Find($"Rows, from {Count(survey.Groups.QuickSteps, "quick step")} of cranes between blocks{names}: "
            + $"{Findings.Listed(rows)}.");
        if (survey.Groups.Naming is null && survey.Rows.FindAll(row => row.Count == 1) is [_, ..] lone)
        {
            findings.Assume("These blocks are rows of their own, since no crane went quickly between them and another: "
                + $"{Findings.Listed(lone.Select(row => row[0].Id))}. Import more shifts, or edit terminal.json.");
        }

        findings.Assume($"From bay 1 to bay {positions.BayOf(2)} is {Row.DefaultSlotLengthMetres} m, blocks are "
            + $"{Ground.GapMetres} m apart, and cranes keep {Defaults.SeparationSlots * Row.DefaultSlotLengthMetres} m "
            + "apart. Each crane starts at its first lift.");
    }

    private static void OfTimes(YardSurvey survey, Findings findings)
    {
        var pace = survey.Pace;
        foreach (var kind in Enum.GetValues<LiftKind>())
            Say($"A {NameOf(kind)} takes {pace.SecondsOf(kind)} s", pace.StepsOf(kind), NameOf(kind), CranePace.Enough);
        Say($"A crane gantries at {pace.SpeedKmh} km/h, plus {pace.StartSeconds} s to start and stop",
            pace.Gantries, "gantry move", CranePace.Enough);
        if (pace.SpeedKmh > YardSurvey.FastestKmh)
            findings.Assume("No crane is so fast, but steps here hardly grow with distance. Check gantrySpeedKmh.");
        Say($"A row change takes {survey.RowChangeSeconds ?? Defaults.RowTransfer.TotalSeconds} s",
            survey.RowChanges, "row change", survey.RowChangeSeconds is null ? int.MaxValue : 0);

        void Say(string figure, int count, string thing, int enough)
        {
            if (count >= enough)
                findings.Find($"{figure} (estimated from {Count(count, thing)}).");
            else
                findings.Assume($"{figure}. With {Count(count, thing)} to go by, it cannot be measured.");
        }
    }

    private static void OfArrivals(ImportedYard yard, Findings findings)
    {
        var bases = yard.Lifts.CountBy(yard.Arrivals.BasisOf).ToDictionary();
        var (logged, unused) = (bases.GetValueOrDefault(ArrivalBasis.Logged), yard.Arrivals.Logged.Unused);
        if (logged > 0)
            findings.Find($"The log says when {Count(logged, "vehicle")} came, and those are their arrivals.");
        if (unused is [var first, ..])
        {
            findings.Assume("Logged arrivals that cannot be those at the yard crane, being after the lift or too long "
                + $"before it, are not used: {unused.Count:N0}. The first is for the lift in {first.Move.Where}.");
        }

        if (bases.GetValueOrDefault(ArrivalBasis.Lift) is var atLift && (atLift > 0 || logged == 0))
        {
            findings.Assume((logged + unused.Count == 0 ? "The log has no arrivals. " : "With no arrival to go by, ")
                + $"{Count(atLift, "vehicle")} came just as the real lift began. That hides their real waits, so it "
                + "favours the real cranes.");
        }

        if (yard.Arrivals.Drive is { } drive && bases.TryGetValue(ArrivalBasis.Quay, out var fromQuay))
        {
            findings.Assume($"{Count(fromQuay, "tractor")} came {drive.TotalSeconds} s after the quay "
                + $"crane's fetch, like the {yard.Arrivals.Drives:N0} that found their crane idle, but never after the "
                + "real lift began. A slow drive then passes for a wait, which favours the dispatcher.");
        }
    }
}
