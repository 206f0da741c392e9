using YcActors.Simulation.Studies;
using YcActors.Yard.Jobs;
using static YcActors.Simulation.Reports.Markup;

namespace YcActors.Simulation.Reports;

/// <summary>A director's page: moves an hour, what that is worth, and how far to trust it.</summary>
internal static class QuaySections
{
    private const int LargestVessels = 6;

    public static Markup Summary(QuayVerdict verdict)
    {
        static Markup Tile(string name, PolicyResult policy)
        {
            var (rate, margin) = policy.MovesPerHour ?? default;
            var unit = "moves an hour" + (margin is null ? "" : $", ± {Words.Tenths(margin)}");
            return Html($"<div><dt>{name}</dt><dd>{Words.Tenths(rate)}<small>{unit}</small></dd></div>");
        }

        return Html($"""
            <p class="lead">{QuayWords.Lead(verdict)}</p>
            {(verdict.Gain is null ? None : Html($"""
                <dl class="tiles">{Tile("The real crews", verdict.Real)}{Tile(verdict.Ours.Policy.Title, verdict.Ours)}
                {Tile("The limit: no wait in the yard", verdict.Limit)}</dl>
                """))}
            """);
    }

    public static Markup Of(QuayVerdict verdict) => verdict.Gain is null
        ? Trust(verdict)
        : Html($"{Vessels(verdict)}{Machines(verdict)}{WaitsByWork(verdict)}{Trust(verdict)}");

    private static Markup Vessels(QuayVerdict verdict)
    {
        var (clock, title) = (RunClock.Of(verdict.Study.Terminal, verdict.Real), verdict.Ours.Policy.Title);
        var calls = (
            from real in VesselCall.Under(verdict.Real)
            join ours in VesselCall.Under(verdict.Ours) on real.Vessel equals ours.Vessel
            orderby real.Moves descending
            select (real, ours)).ToList();
        var sooner = calls.Sum(call => (call.real.Finished - call.ours.Finished).TotalSeconds);
        var craneHours = calls.Sum(call => call.real.CraneHours - call.ours.CraneHours);
        Markup Lines(IEnumerable<(VesselCall Real, VesselCall Ours)> some) => Table(
            ["Vessel", "Moves", "Began", "Finished under the real crews", $"With {title}", "Time saved"],
            some.Select(call => new object[]
            {
                call.Real.Vessel, Words.Whole(call.Real.Moves), Words.At(call.Real.Began, clock),
                Words.At(call.Real.Finished, clock), Words.At(call.Ours.Finished, clock),
                Words.Minutes(call.Real.Finished - call.Ours.Finished),
            }));

        var rest = calls.Count <= LargestVessels ? None : Html($"""
            <details><summary>{Words.Count(calls.Count - LargestVessels, "smaller vessel")}</summary>
            {Lines(calls.Skip(LargestVessels))}</details>
            """);
        return Html($"""
            <section><h2>Hours saved by vessel</h2>
            <p>Together, the {Words.Count(calls.Count, "vessel")} finish {Words.Tenths(Math.Abs(sooner) / 3600)} hours
            {(sooner < 0 ? "later" : "sooner")}, and take {Words.Tenths(Math.Abs(craneHours))}
            {(craneHours < 0 ? "more" : "fewer")} quay-crane hours. No crane begins on a vessel sooner than it really
            did.</p>{Lines(calls.Take(LargestVessels))}{rest}</section>
            """);
    }

    private static Markup Machines(QuayVerdict verdict)
    {
        var (terminal, real, ours) = (verdict.Study.Terminal, verdict.Real, verdict.Ours);
        var (tractors, cranes) = (terminal.Quay.PoolFor(verdict.Study.Shift!.QuayCranes), terminal.Cranes.Length);
        (int Fewer, string Of)[] fleets =
            [(verdict.Spare.Tractors, $"{tractors} tractors"), (verdict.Spare.Cranes, $"{cranes} yard cranes")];
        var ways = fleets.Where(way => way.Fewer > 0).Select(way => $"without {way.Fewer} of the {way.Of}").ToList();
        var spare = ways is []
            ? $"None of the {tractors} tractors or {cranes} yard cranes could be spared."
            : $"Instead of more moves, {ours.Policy.Title} could match the real crews {string.Join(", or ", ways)}.";
        return Html($"""
            <section><h2>Machines and fuel</h2><p>{spare} The yard cranes gantry
            {Words.Tenths(ours.GantryMetres.Mean / 1000)} km, against {Words.Tenths(real.GantryMetres.Mean / 1000)} km
            under the real crews. They change rows {Words.Whole(ours.Transfers.Mean)} times, against
            {Words.Whole(real.Transfers.Mean)}.</p></section>
            """);
    }

    private static Markup WaitsByWork(QuayVerdict verdict)
    {
        static string Mean(Waits[] runs) => Words.Span(runs.Average(waits => waits.Mean));
        var guessed = verdict.Study.Shift!.Trucks
            .Where(truck => truck is { QuayCrane: null, ArrivalBasis: ArrivalBasis.Lift }).Select(truck => truck.Work)
            .ToHashSet();
        var lines = verdict.Real.ByWork.Zip(verdict.Ours.ByWork, (real, ours) => new object[]
        {
            NameOf(real.Work), Words.Whole(real.Runs[0].Count),
            guessed.Contains(real.Work) ? "not in the log" : Mean(real.Runs), Mean(ours.Runs),
            Words.Span(ours.Runs.Average(waits => waits.P95)), Words.Span(ours.Runs.Max(waits => waits.Worst)),
        });
        var note = guessed.Count == 0 ? "" : "Where the log has no arrival, a truck is taken to have come just as its "
            + "real lift began, so it waited longer in truth than either side shows.";
        var title = verdict.Ours.Policy.Title;
        string[] headings = ["Work", "Lifts", "Real crews, average", $"{title}, average", "19 in 20 at most", "Worst"];
        return Html($"<section><h2>Waits in the yard</h2><p>{note}</p>{Table(headings, lines)}</section>");
    }

    private static Markup Trust(QuayVerdict verdict) => Html($"""
        <section><h2>How far to trust this</h2>
        <p>Quay cranes and tractors are simulated round the yard, so a tractor that waits there comes late to the quay.
        Each box keeps the cycle, drives and lift that it really had, as far as the log shows them, and each run draws
        the rest anew. The draws are made to fit the log, so most checks show only that the model can retell this shift.
        The one with a free order guards against times that are too short. If any fails, there is no verdict.</p>
        {Table(["Check", "The log", "The model", "Difference", "Allowed", ""], verdict.Checks.Select(QuayWords.Cells))}
        </section>
        """);

    private static string NameOf(Work work) => work switch
    {
        Work.Discharge => "Tractors from a vessel",
        Work.Load => "Tractors for a vessel",
        Work.Receive => "Road trucks that bring a box",
        Work.Deliver => "Road trucks that collect one",
        _ => "Moves within the yard",
    };
}
