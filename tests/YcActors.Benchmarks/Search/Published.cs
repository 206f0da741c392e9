namespace YcActors.Benchmarks.Search;

/// <summary>The settings and results of Guo, Huang, Hsu and Low (Winter Simulation Conference 2009).</summary>
internal static class Published
{
    /// <summary>Table 1, with the seconds of Table 3 (Arl, Rcb, Ran, A*, PGS, ExS) and of Table 4 (Arl, Rcb, A*).</summary>
    public static readonly (Traffic Traffic, double[] TenJobs, double[] TwentyJobs)[] Settings =
    [
        (Zone("1 block, heavy", 36, 180), [0.01, 0.01, 1.34, 0.01, 0.63, 85.13], [0.26, 0.35, 1.84]),
        (Zone("1 block, normal", 36, 240), [0.02, 0.02, 1.26, 0.01, 0.24, 85.05], [0.07, 0.10, 0.38]),
        (Zone("1 block, light", 36, 270), [0.02, 0.02, 1.23, 0.02, 0.21, 85.03], [0.04, 0.05, 0.18]),
        (Zone("1.5 blocks, heavy", 54, 225), [0.02, 0.02, 1.36, 0.02, 1.08, 84.83], [0.36, 0.52, 2.39]),
        (Zone("1.5 blocks, normal", 54, 270), [0.01, 0.01, 1.21, 0.02, 0.73, 84.75], [0.24, 0.40, 1.98]),
        (Zone("1.5 blocks, light", 54, 300), [0.01, 0.01, 1.18, 0.02, 0.61, 84.57], [0.12, 0.18, 0.84]),
        (Zone("2 blocks, heavy", 72, 270), [0.02, 0.02, 1.53, 0.02, 0.91, 84.94], [0.43, 0.54, 13.46]),
        (Zone("2 blocks, normal", 72, 300), [0.02, 0.02, 1.51, 0.02, 0.69, 85.04], [0.41, 0.64, 6.44]),
        (Zone("2 blocks, light", 72, 330), [0.02, 0.02, 1.30, 0.02, 0.59, 84.97], [0.14, 0.24, 1.27]),
    ];

    /// <summary>Table 5 (Arl, Rcb, A*, PGS, Ran). A row ends where the paper ran out of memory or time.</summary>
    public static readonly (int Jobs, (int Nodes, double Branching)[] Searches)[] SearchCosts =
    [
        (10, [(97, 1.40), (101, 1.41), (55, 1.30), (5215, 2.22), (96439, 3.02)]),
        (12, [(227, 1.42), (232, 1.43), (119, 1.33), (35574, 2.28), (787812, 2.99)]),
        (14, [(368, 1.39), (403, 1.41), (200, 1.32), (238655, 2.33)]),
        (16, [(746, 1.40), (823, 1.41), (409, 1.34)]),
        (18, [(1500, 1.40), (1500, 1.40), (781, 1.34)]),
        (20, [(3216, 1.41), (3284, 1.42), (1687, 1.36)]),
    ];

    private static Traffic Zone(string name, int slots, int meanGapSeconds) => new(name, meanGapSeconds) { Slots = slots, StartsAnywhere = true };
}
