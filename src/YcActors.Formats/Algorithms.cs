using YcActors.Scheduling;

namespace YcActors.Formats;

/// <summary>The searches, as the command line names them.</summary>
internal static class Algorithms
{
    /// <summary>Those that keep within a fixed memory and improve as they run, which live dispatch needs.</summary>
    public static readonly IReadOnlyList<(string Name, Algorithm Value)> Anytime =
    [
        ("rbta", Algorithm.Rbta),
        ("rbta-arrival", Algorithm.RbtaArrival),
        ("rbta-reachable", Algorithm.RbtaReachable),
        ("rbta-random", Algorithm.RbtaRandom),
    ];

    public static readonly IReadOnlyList<(string Name, Algorithm Value)> All =
    [
        .. Anytime,
        ("astar", Algorithm.AStar),
        ("pgs", Algorithm.PureGreedy),
        ("exhaustive", Algorithm.Exhaustive),
        ("fcfs", Algorithm.Fcfs),
        ("njf", Algorithm.NearestJobFirst),
    ];

    public static string NameOf(Algorithm algorithm) => All.First(known => known.Value == algorithm).Name;
}
