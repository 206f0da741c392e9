namespace YcActors.Formats.MoveLogs.Estimates;

internal static class Samples
{
    /// <summary>At most so many items, spread evenly over all of them.</summary>
    public static List<T> Thinned<T>(this IReadOnlyList<T> items, int most) =>
        [.. Enumerable.Range(0, Math.Min(most, items.Count))
            .Select(at => items[(int)((long)at * items.Count / Math.Min(most, items.Count))])];

    /// <summary>
    /// The value below which a share of them lie. It is the mean of those near that rank, so that it does not jump by
    /// a whole minute where the stamps do. Null for none.
    /// </summary>
    public static double? Quantile(this IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        int RankOf(double part) => (int)Math.Round(Math.Clamp(part, 0, 1) * (sorted.Length - 1));
        return sorted is [] ? null : sorted[RankOf(share - 0.1)..(RankOf(share + 0.1) + 1)].Average();
    }
}
