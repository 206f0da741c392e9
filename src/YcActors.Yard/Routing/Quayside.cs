using System.Collections.Immutable;
using YcActors.Yard.Quay;

namespace YcActors.Yard.Routing;

/// <param name="At">When it was last named, to within an hour.</param>
internal sealed record NamedCrane(string Id, DateTimeOffset At);

/// <summary>The quay cranes and vessels that events have named. Neither need be in the terminal file.</summary>
internal sealed record Quayside(ImmutableArray<NamedCrane> QuayCranes, ImmutableArray<VesselStart> Vessels)
{
    public const int MostQuayCranes = 200, MostVessels = 1000;

    public static readonly Quayside Empty = new([], []);

    private static readonly TimeSpan Precision = TimeSpan.FromHours(1);

    /// <summary>A quay crane with no jobs, and a vessel's start, are forgotten after this long.</summary>
    private static readonly TimeSpan Memory = TimeSpan.FromDays(2);

    public (Quayside Next, Answer Answer) Apply(AskQuayside ask, DateTimeOffset now)
    {
        var named = QuayCranes.FirstOrDefault(crane => crane.Id == ask.QuayCrane);
        var decided = ask switch
        {
            { Expect: ExpectVessel expect } => Expecting((ExpectVessel)expect.HeardAt(now), now),
            { IsIdle: true } when now - named?.At > Memory => this with { QuayCranes = QuayCranes.Remove(named!) },
            { IsIdle: false, QuayCrane: { } id } when !(now - named?.At < Precision) => Naming(new(id, now)),
            _ => this,
        };
        var next = decided.State ?? this;
        return (next, new Answer
        {
            Refusal = decided.Refusal,
            Warning = decided.Warning,
            Vessel = next.Vessels.FirstOrDefault(known => known.Vessel == ask.Vessel),
            QuayCranes = ask.QuayCrane is null ? [.. next.QuayCranes.Select(crane => crane.Id)] : [],
        });
    }

    private Decision<Quayside> Naming(NamedCrane crane) =>
        QuayCranes.RemoveAll(other => other.Id == crane.Id) is { Length: < MostQuayCranes } others
            ? this with { QuayCranes = [.. others.Add(crane).OrderBy(each => each.Id, StringComparer.Ordinal)] }
            : Refusal.Conflict(
                "quayCrane", $"{MostQuayCranes} other quay cranes are in use, which is the limit; check its spelling");

    private Decision<Quayside> Expecting(ExpectVessel expect, DateTimeOffset now)
    {
        var others = Vessels.RemoveAll(other => other.Vessel == expect.Vessel || now - other.Start > Memory);
        return Vessels.Any(other => other.Vessel == expect.Vessel && other.AsOf > expect.At)
            ? this.WithWarning($"vessel '{expect.Vessel}' keeps its start, which is newer")
            : others.Length >= MostVessels
            ? Refusal.Conflict("vessel", $"{MostVessels} other vessels are expected, which is the limit")
            : this with { Vessels = others.Add(new(expect.Vessel, expect.Start, expect.AsOf)) };
    }
}
