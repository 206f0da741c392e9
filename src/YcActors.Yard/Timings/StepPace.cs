namespace YcActors.Yard.Timings;

/// <summary>
/// How long the steps of a kind take, or those of one of its groups. Times are taken to be log-logistic, which has a
/// long tail and simple formulas. A group has its own centre, and its kind's spread.
/// </summary>
/// <param name="whole">Null for the kind's own.</param>
internal sealed class StepPace(StepKind kind, StepPace? whole)
{
    /// <summary>Two stamps in the same minute do not mean that a step took no time.</summary>
    public const double LeastSeconds = 20;

    // A first guess, or a kind's pace for one of its groups, counts as this many steps that were seen.
    private const int PriorSteps = 10;

    private const double FirstSpread = 0.2, VarianceOfSpreadOne = Math.PI * Math.PI / 3;

    // Three steps in a hundred have a pause of some five minutes. One that is further out than this is no usual step.
    private const double PausesPerSecond = 0.03 / 300, MostSpreads = 6;

    private double _centre = LogOf(kind.UsualSeconds), _spread = FirstSpread;
    private (int Count, double Sum, double Squares) _seen;

    private double Spread => (whole ?? this)._spread;

    public double ShareWithin(double seconds) => 1 / (1 + Math.Exp((_centre - LogOf(seconds)) / Spread));

    /// <summary>The chance in a second that the step ended just then, given that it had ended by then.</summary>
    public double OddsOfLast(double seconds) => (kind.MayPause ? PausesPerSecond : 0)
        + ((1 - ShareWithin(seconds) + 1e-12) / (Spread * Math.Max(seconds, LeastSeconds)));

    /// <summary>A step's time, given that it took at most so long.</summary>
    public double Within(double seconds, double chance)
    {
        var share = chance * ShareWithin(seconds);
        return Math.Min(seconds, Math.Exp(_centre) * Math.Pow(share / (1 - share), Spread));
    }

    public void See(double seconds)
    {
        var off = Math.Clamp(LogOf(seconds) - _centre, -MostSpreads * Spread, MostSpreads * Spread);
        foreach (var pace in (ReadOnlySpan<StepPace>)[this, whole!])
            pace._seen = (pace._seen.Count + 1, pace._seen.Sum + _centre + off, pace._seen.Squares + (off * off));
    }

    /// <summary>Takes on what it has seen since the last time.</summary>
    public void Refit()
    {
        var (count, sum, squares) = _seen;
        _centre = (sum + (PriorSteps * (whole?._centre ?? LogOf(kind.UsualSeconds)))) / (count + PriorSteps);
        _spread = Math.Sqrt(
            ((squares / VarianceOfSpreadOne) + (PriorSteps * FirstSpread * FirstSpread)) / (count + PriorSteps));
        _seen = default;
    }

    private static double LogOf(double seconds) => Math.Log(Math.Max(seconds, LeastSeconds));
}
