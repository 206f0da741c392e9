using System.Collections.Immutable;
using Riok.Mapperly.Abstractions;
using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Quay;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;
using YcActors.Yard.Vehicles;
using YcActors.Yard.Zones;

namespace YcActors.Storage.Records;

/// <summary>
/// Copies between Yard's types and the stored records, part by part and name by name. Mapperly writes the code, and
/// stops the build at a settable property or an enum's value that has no partner on the other side.
/// When Yard renames a property, the record keeps its name: declare that type's two methods here, and give them
/// <see cref="MapPropertyAttribute"/>. A field that Yard has dropped stays on the record, so that old entries are read.
/// </summary>
[Mapper(
    RequiredMappingStrategy = RequiredMappingStrategy.Target,
    EnumMappingStrategy = EnumMappingStrategy.ByName,
    RequiredEnumMappingStrategy = RequiredMappingStrategy.Both,
    EnabledConversions = MappingConversionType.EnumToEnum | MappingConversionType.Enumerable
        | MappingConversionType.Dictionary)]
internal static partial class Mapping
{
    public static partial StoredRowChange ToStored(RowChange change);

    public static partial RowChange ToYard(StoredRowChange change);

    public static partial StoredJobRoute ToStored(JobRoute route);

    public static partial JobRoute ToYard(StoredJobRoute route);

    [MapProperty(nameof(StoredJob.ContainerId), nameof(YardJob.ContainerId), Use = nameof(PlainNumber))]
    private static partial YardJob ToYard(StoredJob job);

    [UserMapping(Default = false)]
    private static string? PlainNumber(string? id) => ContainerNumbers.Plain(id);

    private static Dictionary<StoredDetail, DateTimeOffset> ToStored(DetailTimes times) =>
        times.Stamps.ToDictionary(stamp => ToStored(stamp.Key), stamp => stamp.Value);

    private static DetailTimes ToYard(Dictionary<StoredDetail, DateTimeOffset> times) =>
        new(times.ToImmutableSortedDictionary(stamp => ToYard(stamp.Key), stamp => stamp.Value));

    private static partial StoredDetail ToStored(JobDetails detail);

    private static partial JobDetails ToYard(StoredDetail detail);

    public static partial StoredEarlyEvents ToStored(EarlyEvents events);

    public static partial EarlyEvents ToYard(StoredEarlyEvents events);

    [MapProperty(nameof(YardCrane.Version), nameof(StoredCrane.DoubtVersion))]
    [MapperIgnoreTarget(nameof(StoredCrane.Row)), MapperIgnoreTarget(nameof(StoredCrane.Stopped))]
    [MapperIgnoreTarget(nameof(StoredCrane.LastInstructionNumber)), MapperIgnoreTarget(nameof(StoredCrane.Withdrawn))]
    public static partial StoredCrane ToStored(YardCrane crane);

    [MapProperty(nameof(StoredCrane.DoubtVersion), nameof(YardCrane.Version))]
    [MapPropertyFromSource(nameof(YardCrane.Grant), Use = nameof(GrantOf))]
    public static partial YardCrane ToYard(StoredCrane crane);

    public static partial StoredItinerary ToStored(Itinerary itinerary);

    public static partial Itinerary ToYard(StoredItinerary itinerary);

    public static partial StoredCorrection ToStored(Correction correction);

    public static partial Correction ToYard(StoredCorrection correction);

    public static partial StoredQueue ToStored(WorkQueue queue);

    public static partial WorkQueue ToYard(StoredQueue queue);

    public static partial StoredQuayside ToStored(Quayside quayside);

    public static partial Quayside ToYard(StoredQuayside quayside);

    public static partial StoredZoneLog ToStored(ZoneLog log);

    public static partial ZoneLog ToYard(StoredZoneLog log);

    private static partial Grant ToYard(StoredGrant grant);

    private static Grant GrantOf(StoredCrane crane) => ToYard(crane.Grant ?? Claims.AsGrant(crane));

    private static StoredDoubt ToStored(Doubt doubt) => new(ToStored(doubt.Cause), doubt.Since);

    private static partial StoredDoubtCause ToStored(DoubtCause cause);
}
