using YcActors.Simulation.Studies;
using YcActors.Yard.Jobs;
using static YcActors.Simulation.Reports.Markup;

namespace YcActors.Simulation.Reports;

/// <summary>How far a comparison with the real cranes can be trusted, in the same words for every reader.</summary>
internal static class ArrivalNotes
{
    public const string Columns =
        "\"By the log\" is the mean wait up to each lift's real start, so it includes breaks and delays that neither "
        + "simulation has. The saving compares the two simulations, which share the same lift and travel times.";

    /// <summary>What must be read beside the headline. Empty where there is nothing to add.</summary>
    public static string Caveats(Verdict verdict) => $"{Range(verdict)} {AgainstTheLog(verdict)}".Trim();

    // A win over a replay that is slower than the shift itself may be no win.
    private static string AgainstTheLog(Verdict verdict) =>
        verdict.Guesses is [{ Saving.Mean: > 0 } own, ..] && own.LoggedWait < own.Ours.MeanWait.Mean
            ? $"By the log's own times, though, trucks waited only {Words.Span(own.LoggedWait)}: the real cranes were "
                + "quicker than both simulations."
            : "";

    private static string Range(Verdict verdict)
    {
        var logged = verdict.Guesses.IsEmpty ? 0 : verdict.Arrivals(ArrivalBasis.Logged);
        if (verdict.Guesses.Length == 1 && logged > 0)
            return "Arrivals are from the log, and none is a guess.";
        if (verdict.Guesses.Length < 2 || verdict.Guesses.Any(guess => guess.Ours.Unserved > 0))
            return "";
        var ranked = verdict.Guesses.Where(guess => guess.IsOfArrivals)
            .OrderBy(guess => guess.Ours.MeanWait.Mean - guess.Real.MeanWait.Mean)
            .ToList();
        var (best, worst) = (ranked[0], ranked[^1]);
        var turns = Headline.IsWorse(best.Ours, best.Real) != Headline.IsWorse(worst.Ours, worst.Real);
        return (logged > 0 ? $"The log has {Words.Count(logged, "arrival")}, and the rest" : "Arrivals")
            + $" are estimates. Under other guesses the result runs from {Result(worst)} to {Result(best)}"
            + (turns ? ", so this log alone cannot say which side is better." : ".");
    }

    public static IEnumerable<string> HowEstimated(Verdict verdict)
    {
        yield return verdict.Arrivals(ArrivalBasis.Logged) is > 0 and var logged
            ? $"The log says when {Words.Count(logged, "truck")} came, and no guess changes that."
            : verdict.Guesses.Length > 1 ? "A move history does not say when trucks came."
            : "Arrivals are as the job list has them.";
        if (verdict.Arrivals(ArrivalBasis.Lift) is > 0 and var atLift)
        {
            yield return $"For {Words.Count(atLift, "truck")}, the arrival is taken from the real lift itself. That "
                + "favours the real cranes: whatever those trucks really waited is hidden, and the real order fits "
                + "their arrivals perfectly.";
        }

        if (verdict.Arrivals(ArrivalBasis.Quay) is > 0 and var fromQuay)
        {
            yield return $"For {Words.Count(fromQuay, "truck")}, it is the time at which the quay crane fetched the "
                + $"box, plus a drive. That favours {verdict.Result.Featured.Policy.Title}: a tractor that was slower "
                + "seems to have waited for the real crane.";
        }
    }

    public static Markup Section(Verdict verdict)
    {
        if (verdict.Guesses.IsEmpty)
            return None;

        var (study, ours) = (verdict.Result.Study, verdict.Result.Featured.Policy.Title);
        var rows = verdict.Guesses.Select((guess, index) => Html($"""
            <tr class="{(index == 0 ? "featured" : "")}"><th scope="row">{guess.Description}</th>
            <td>{Words.Span(guess.LoggedWait)}</td><td>{Words.WithMargin(guess.Real.MeanWait, Words.Span)}</td>
            <td>{Words.WithMargin(guess.Ours.MeanWait, Words.Span)}</td><td>{Result(guess)}</td></tr>
            """));
        return Html($"""
            <section><h2>How far to trust this</h2>
            <p>{string.Join(' ', HowEstimated(verdict))}</p>
            <div class="wide"><table><thead><tr><th>Average wait, by the guess at arrivals</th><th>By the log</th>
            <th>The real cranes, replayed</th><th>{ours}</th><th>Trucks wait</th></tr></thead>
            <tbody>{rows}</tbody></table></div>
            <p class="price">{Columns}</p>
            <p>The replay favours the real cranes in two more ways. Each knows its next job however far off that is,
            while {ours} hears of a job only {Words.Span(study.Disturbances.Lookahead)} ahead. And they never wait for
            a neighbour to clear the rail. It favours {ours} where a real crane worked faster than the usual times, or
            had a reason for its order that the log does not show.</p></section>
            """);
    }

    private static string Result(Guess guess) => guess.Ours.Unserved > 0
        ? $"{Words.Whole(guess.Ours.Unserved)} never served"
        : Headline.Difference(guess.Ours, guess.Real) ?? "just as long";
}
