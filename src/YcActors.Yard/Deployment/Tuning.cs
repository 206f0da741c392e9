namespace YcActors.Yard.Deployment;

/// <summary>
/// The planner's constants. Times are seconds, and charges are seconds of a road truck's wait. The benchmark
/// <c>planner constants</c> halves and doubles each.
/// </summary>
internal sealed record Tuning
{
    public static readonly Tuning Usual = new();

    /// <summary>Tours reach this far beyond a row change: long enough to see whether a crane is needed back.</summary>
    public double Ahead { get; init; } = 2400;

    /// <summary>A cost that lies this far off counts 1/e, as its time is unsure and there will be more looks.</summary>
    public double Fade { get; init; } = 1800;

    /// <summary>For the driver's trouble and the blocked lanes, besides the time that the change takes.</summary>
    public double PerRowChange { get; init; } = 400;

    /// <summary>About the time that a metre takes. Without it, idle cranes would be sent to and fro.</summary>
    public double PerMetre { get; init; } = 0.5;

    /// <summary>How steeply those two rise with the waits: a busy crane's time is missed by more vehicles.</summary>
    public double Scarcity { get; init; } = 8;

    /// <summary>A crane that changes rows is to be there this early, since tractors are often that far out.</summary>
    public double Margin { get; init; } = 240;

    /// <summary>Jobs that come to one place within this time are a run, which is expected to go on.</summary>
    public double Run { get; init; } = 1200;

    /// <summary>A forecast job counts for this much of a real one, as it is as likely not to come.</summary>
    public double ForecastShare { get; init; } = 0.5;

    /// <summary>A look begins where the last one ended, so a few for each job are enough.</summary>
    public double MovesPerJob { get; init; } = 3;

    /// <summary>At first, a move that costs this much more is taken one time in e. It is about a lift.</summary>
    public double Heat { get; init; } = 100;

    /// <summary>Whether single-crane searches price the candidates. Only a benchmark turns that off.</summary>
    public bool Searches { get; init; } = true;
}
