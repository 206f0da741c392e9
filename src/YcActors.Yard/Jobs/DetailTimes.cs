using System.Collections.Immutable;

namespace YcActors.Yard.Jobs;

/// <summary>When each detail was last given or cleared. It compares by value, as the job that holds it does.</summary>
internal sealed record DetailTimes(ImmutableSortedDictionary<JobDetails, DateTimeOffset> Stamps)
{
    public static readonly DetailTimes None = new(ImmutableSortedDictionary<JobDetails, DateTimeOffset>.Empty);

    public DateTimeOffset? Of(JobDetails detail) => Stamps.TryGetValue(detail, out var asOf) ? asOf : null;

    public bool Equals(DetailTimes? other) =>
        other is not null && (Stamps == other.Stamps || Stamps.SequenceEqual(other.Stamps));

    public override int GetHashCode() => Stamps.Count;
}
