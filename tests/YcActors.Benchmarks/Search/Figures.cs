using System.Globalization;

namespace YcActors.Benchmarks.Search;

internal static class Figures
{
    public static double Median(this IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    /// <summary>Three significant digits.</summary>
    public static string Short(double value) =>
        double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture).ToString("#,0.######", CultureInfo.InvariantCulture);

    public static string Percent(double share) => share.ToString("0.00%", CultureInfo.InvariantCulture);

    public static string Size(long? bytes) => bytes switch
    {
        null => "",
        < 1 << 20 => $"{Short(bytes.Value / 1024.0)} KB",
        _ => $"{Short(bytes.Value / 1024.0 / 1024)} MB",
    };

    /// <summary>How far a cost is above another, as a share of that one.</summary>
    public static double Above(double cost, double best) => cost == best ? 0 : cost / best - 1;
}
