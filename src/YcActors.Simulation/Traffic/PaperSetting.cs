using System.Collections.Immutable;
using YcActors.Yard.Layout;

namespace YcActors.Simulation.Traffic;

/// <summary>A cell of the paper's Table 1: the length of one crane's zone, and the mean gap between its trucks.</summary>
internal sealed record PaperSetting(int Slots, string Load, int MeanGapSeconds)
{
    public static readonly ImmutableArray<PaperSetting> All =
    [
        new(36, "heavy", 180), new(36, "normal", 240), new(36, "light", 270),
        new(54, "heavy", 225), new(54, "normal", 270), new(54, "light", 300),
        new(72, "heavy", 270), new(72, "normal", 300), new(72, "light", 330),
    ];

    public string Name => $"paper-{Slots}slots-{Load}";

    public TrafficModel Traffic => new(TrafficPattern.Uniform, 3600.0 / MeanGapSeconds);

    public Terminal Terminal => new([new Row("A", [new Block("A1", Slots)])], [new CraneStart("YC1", new Place("A1", 1))]) { Name = $"One crane, {Slots} slots" };
}
