using YcActors.Formats.MoveLogs.Lifts;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs.Estimates;

/// <summary>
/// When each vehicle came, where the log does not say. It came no later than its lift began, and without other
/// evidence that is the estimate. It hides the waits that the real cranes caused, and fits the arrivals to their order,
/// so it favours the real cranes over any dispatcher. A discharged box has more evidence: the quay crane's fetch. That
/// estimate is about right on average, but a slow drive passes for a wait, which a dispatcher then seems to save.
/// </summary>
internal sealed class ArrivalEstimates
{
    private readonly CranePace _pace;

    public ArrivalEstimates(List<PastLift> lifts, YardSurvey survey)
    {
        Logged = new(lifts);

        // A tractor that found its crane idle did not queue, so its time from the quay is all driving.
        _pace = survey.Pace;
        List<double> drives = [.. survey.FoundIdle.Select(lift => (StartOf(lift) - lift.LeftQuay)?.TotalSeconds)
            .OfType<double>()];
        Drives = drives.Count;
        if (Drives >= CranePace.Enough)
            Drive = TimeSpan.FromSeconds(Math.Max(0, Math.Round(drives.Quantile(0.5)!.Value)));
    }

    public LoggedArrivals Logged { get; }

    /// <summary>From the quay crane's fetch to the yard crane. Null where too few drives were seen.</summary>
    public TimeSpan? Drive { get; }

    public int Drives { get; }

    public ArrivalBasis BasisOf(PastLift lift) => lift.Kind == LiftKind.Shift ? ArrivalBasis.None
        : Logged.Of(lift) is not null ? ArrivalBasis.Logged
        : Drive is not null && lift.LeftQuay is not null ? ArrivalBasis.Quay
        : ArrivalBasis.Lift;

    public DateTime Of(PastLift lift) =>
        Logged.Of(lift) ?? (lift.LeftQuay + Drive is { } driven && driven < StartOf(lift) ? driven : StartOf(lift));

    private DateTime StartOf(PastLift lift) => lift.Finish.AddSeconds(-_pace.SecondsOf(lift.Kind));
}
