using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;
using YcActors.Yard.Deployment;
using YcActors.Yard.Layout;
using static System.FormattableString;
using static YcActors.Simulation.Reports.Markup;

namespace YcActors.Simulation.Reports;

/// <summary>The report's last section: the model that every figure rests on.</summary>
internal static class Assumptions
{
    public static Markup Of(StudyResult result, string traffic) => Html($"""
        <section><h2>What was assumed</h2>
        <dl class="facts">{Facts(result, traffic).Select(Line)}</dl>
        <p>Drivers follow every instruction at once.</p></section>
        """);

    private static Markup Line((string Name, string Value) fact) => Html($"<dt>{fact.Name}</dt><dd>{fact.Value}</dd>");

    private static IEnumerable<(string Name, string Value)> Facts(StudyResult result, string traffic)
    {
        var (study, terminal, world) = (result.Study, result.Study.Terminal, result.Study.Disturbances);
        yield return ("Traffic", traffic);
        if (result.Baseline.Jobs - result.Baseline.Trucks is > 0 and var shifts)
        {
            yield return ("Restacks", $"{Words.Count(shifts, "job")} moved a box with no truck. They fill idle time "
                + "at first, and count in nobody's waits.");
        }

        yield return ("Stacks", study.StackFill is { } fill
            ? $"Bays start {Words.Percent(fill)} full. Half of the trucks fetch a box, and half bring one. "
                + $" {(study.DigAhead ? "Only YcActors digs" : "No policy digs")} before the truck is there."
            : "No container is reshuffled, unless that is a job of its own");

        var hasQuay = result.Featured.Quay[0] is not null;
        if (hasQuay)
            yield return ("The quay", Quay(study));
        yield return ("Notice", $"A job is known {Words.Span(world.Lookahead)} before its truck arrives"
            + (hasQuay ? ". A queue and its start are known two hours ahead, and a stop as it begins." : ""));
        yield return ("Predictions", world.EtaError == 0
            ? "Exact"
            : $"Typically out by {Words.Percent(world.EtaError)} of the time still to go");
        yield return ("A lift", $"{LiftTimes(terminal)}, unless the job says otherwise"
            + (world.ServiceSpread == 0 ? "" : $", varying by {Words.Percent(world.ServiceSpread)}"));
        var (speed, start) = (terminal.Rows[0].GantrySpeedKmh, terminal.Rows[0].GantryStart);
        yield return ("Gantry", Invariant($"{speed:0.#} km/h")
            + (start > TimeSpan.Zero ? $", and {Words.Span(start)} to start and stop" : ""));
        if (world.TimeError != 0)
        {
            yield return ("Real times", $"Lifts and moves take {Words.Percent(1 + world.TimeError)} of those times, "
                + (terminal.Dispatch.LearnTimes ? "and plans learn that" : "and plans never learn that"));
        }

        if (terminal.Rows.Length > 1)
            yield return ("Row changes", RowChanges(study));
        yield return ("No-shows", world.NoShowShare == 0
            ? "None"
            : $"{Words.Percent(world.NoShowShare)} of announced trucks");
        yield return ("Breakdowns", world.BreakdownEvery is { } every
            ? $"Each crane every {Words.Span(every)} on average, for {Words.Span(world.MeanRepair)}"
            : "None");
        yield return ("Breaks", world.BreakEvery is { } turn
            ? $"Each driver is away for {Words.Span(world.BreakLength)} in every {Words.Span(turn)}, in turns"
            : "None");
        foreach (var (closure, from, until) in world.Closures.Select(each => (each.Words, each.From, each.Until)))
            yield return ("Closure", $"{closure} after {Words.Span(from)}, for {Words.Span(until - from)}");
        yield return ("Overtaking", terminal.Dispatch.OvertakeLimit is { } limit
            ? $"YcActors serves no truck before one that came over {Words.Span(limit)} earlier"
                + (terminal.Dispatch.OvertakeLimitGrows ? ", or more in a backlog" : "")
            : "Not limited");
        yield return ("Zones", Zones(study));
        yield return ("Seed", Invariant($"{study.Seed}"));
    }

    private static string Quay(Study study)
    {
        var quay = study.Terminal.Quay;
        var pool = quay.Tractors is { } tractors
            ? $"All cranes share {Words.Count(tractors, "tractor")}."
            : "Each crane adds five tractors to one pool.";
        return $"A cycle takes {Words.Span(quay.Cycle)} and a drive {Words.Span(quay.Drive)} on average. {pool}"
            + (study.Shift is null ? "" : " Cycles, drives, lifts and stops vary as in the log.");
    }

    private static string LiftTimes(Terminal terminal) => terminal.LiftTimes == new LiftTimes()
        ? Words.Span(terminal.Service)
        : string.Join(", ", Enum.GetValues<LiftKind>().Select(kind =>
            $"{Words.Span(terminal.ServiceOf(kind))} for a {kind.ToString().ToLowerInvariant()}"));

    private static string RowChanges(Study study) => !study.Transfers
        ? "No proposal to move a crane is accepted"
        : $"Each takes {Words.Span(study.Terminal.RowTransfer)}"
            + (study.Terminal.Crossings.IsEmpty
                ? ", and ends at the start of the row"
                : ", besides the way to a crossing and along it")
            + ". Every proposal is "
            + (study.Terminal.Dispatch.AutomaticTransfers
                ? "accepted at its time."
                : $"accepted at its time, but no sooner than {Words.Span(Advising.TimeToAnswer)} after it is made.");

    private static string Zones(Study study)
    {
        var whose = study.Policies.Contains(Policy.Recorded) ? "for all but the real cranes" : "under every policy";
        return study.Zones switch
        {
            _ when study.Terminal.Cranes.Length == 1 => "The one crane has its whole row",
            ZoneRule.Equal => $"Equal lengths, {whose}",
            ZoneRule.Balanced => $"Equal numbers of jobs, {whose}",
            _ => $"Drawn by the zone planner, {whose}",
        };
    }
}
