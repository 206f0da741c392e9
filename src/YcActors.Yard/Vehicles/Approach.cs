using System.Collections.Immutable;

namespace YcActors.Yard.Vehicles;

/// <summary>A vehicle's way to one job, as far as it has been followed.</summary>
internal sealed record Approach
{
    public static readonly Approach None = new();

    /// <summary>The prediction that the job was last sent.</summary>
    public Forecast? Told { get; init; }

    /// <summary>Its fixes have shown the vehicle standing at the slot.</summary>
    public bool There { get; init; }

    /// <summary>The latest fix, although the vehicle is there, lay far off.</summary>
    public bool Away { get; init; }

    /// <summary>When it last drove off unserved. No earlier fix can show that it is back.</summary>
    public DateTimeOffset? LeftAt { get; init; }

    /// <summary>The first forecast of each source and band of lead times, to be judged on arrival.</summary>
    public ImmutableArray<Forecast> Samples { get; init; } = [];

    public Approach Sampling(Forecast forecast) =>
        forecast.Nominal is null || Samples.Any(sample => sample.Source == forecast.Source && Correction.LeadOf(sample.LeadSeconds) == Correction.LeadOf(forecast.LeadSeconds))
            ? this
            : this with { Samples = Samples.Add(forecast) };

    public ImmutableList<Outcome> OutcomesAt(DateTimeOffset arrival) =>
    [
        .. Samples.Where(sample => sample.From < arrival)
            .Select(sample => new Outcome(
                sample.Source, sample.Nominal!.Value, sample.LeadSeconds, (arrival - sample.From).TotalSeconds,
                sample.PlainGate)),
    ];
}
