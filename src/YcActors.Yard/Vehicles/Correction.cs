using System.Collections.Immutable;
using YcActors.Yard.Jobs;

namespace YcActors.Yard.Vehicles;

/// <summary>One prediction beside what then happened, in seconds from the gate pass or fix that it was made from.</summary>
/// <param name="Nominal">The drive at the terminal's vehicle speed, uncorrected.</param>
/// <param name="PlainGate">The gate whose plain drive time stood in for that.</param>
internal sealed record Outcome(
    ArrivalSource Source, double Nominal, double Predicted, double Actual, string? PlainGate = null);

/// <summary>How far recent predictions of one source and lead time were out. A positive error is a vehicle that came late.</summary>
internal sealed record LeadError(ArrivalSource Source, int Lead, long Count = 0, double Mean = 0, double MeanAbsolute = 0);

/// <summary>What observed arrivals have taught about the terminal's drives: a delay and a pace for each source, and the errors that remain.</summary>
internal sealed record Correction(DriveFit Gate, DriveFit Gps, ImmutableArray<LeadError> Errors)
{
    public static readonly Correction None = new(new DriveFit(), new DriveFit(), []);

    /// <summary>Where each band of lead times begins.</summary>
    public static readonly ImmutableArray<int> LeadSeconds = [0, 30, 60, 120, 300, 600];

    /// <summary>Roughly how many of the latest outcomes count, so that the correction follows a change of traffic.</summary>
    public const int Memory = 500;

    public static int LeadOf(double seconds) => LeadSeconds.LastOrDefault(from => from <= seconds);

    /// <summary>
    /// The gates with a plain drive time. No map says how their drives compare, so each learns alone.
    /// </summary>
    public ImmutableDictionary<string, DriveFit>? PlainGates { get; init; }

    public DriveFit For(ArrivalSource source, string? plainGate = null) =>
        plainGate is not null ? PlainGates?.GetValueOrDefault(plainGate) ?? new()
        : source == ArrivalSource.Gate ? Gate
        : Gps;

    public Correction Learn(Outcome outcome)
    {
        var (lead, error) = (LeadOf(outcome.Predicted), outcome.Actual - outcome.Predicted);
        var old = Errors.FirstOrDefault(known => known.Source == outcome.Source && known.Lead == lead) ?? new LeadError(outcome.Source, lead);
        var share = 1.0 / Math.Min(old.Count + 1, Memory);
        var errors = Errors.Remove(old).Add(old with
        {
            Count = old.Count + 1,
            Mean = old.Mean + ((error - old.Mean) * share),
            MeanAbsolute = old.MeanAbsolute + ((Math.Abs(error) - old.MeanAbsolute) * share),
        });

        var (next, fit) = (this with { Errors = errors }, For(outcome.Source, outcome.PlainGate));
        fit = fit.Learn(outcome.Nominal, outcome.Actual);
        return outcome switch
        {
            { PlainGate: { } gate } => next with { PlainGates = (PlainGates ?? []).SetItem(gate, fit) },
            { Source: ArrivalSource.Gate } => next with { Gate = fit },
            { Source: ArrivalSource.Gps } => next with { Gps = fit },

            // Each queue learns its own drives.
            _ => next,
        };
    }
}

/// <summary>A least-squares line from nominal to actual seconds, kept as fading sums of the nominal time and of the excess over it.</summary>
internal sealed record DriveFit(double Weight = 0, double Nominal = 0, double NominalSquared = 0, double Excess = 0, double NominalByExcess = 0)
{
    // Two imagined drives of no length, and two of 200 s, that took just their nominal time. They keep the first few outcomes from swinging the line.
    private const double PriorWeight = 4;
    private const double PriorNominal = 2 * 200;
    private const double PriorNominalSquared = 2 * 200 * 200;

    /// <summary>Actual seconds are <c>Delay + Factor × nominal</c>. A longer drive is never predicted to be quicker.</summary>
    public (double Delay, double Factor) Line()
    {
        var (weight, nominal, squared) = (Weight + PriorWeight, Nominal + PriorNominal, NominalSquared + PriorNominalSquared);
        var slope = Math.Max(-0.8, ((weight * NominalByExcess) - (nominal * Excess)) / ((weight * squared) - (nominal * nominal)));
        return ((Excess - (slope * nominal)) / weight, 1 + slope);
    }

    public double Seconds(double nominal)
    {
        var (delay, factor) = Line();
        return Math.Max(nominal / 5, delay + (factor * nominal));
    }

    public DriveFit Learn(double nominal, double actual)
    {
        // A driver's lunch break says little about the next truck, so one outcome can pull only so far.
        var expected = Seconds(nominal);
        var excess = Math.Min(actual, expected + Math.Max(60, expected)) - nominal;
        const double Fade = 1 - (1.0 / Correction.Memory);
        return new DriveFit(
            (Weight * Fade) + 1,
            (Nominal * Fade) + nominal,
            (NominalSquared * Fade) + (nominal * nominal),
            (Excess * Fade) + excess,
            (NominalByExcess * Fade) + (nominal * excess));
    }
}
