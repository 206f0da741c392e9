namespace YcActors.Simulation.Studies;

/// <summary>A mean over runs, and half the width of its 95% confidence interval, which one run does not have.</summary>
internal readonly record struct Estimate(double Mean, double? Margin)
{
    private static readonly double[] FewDegrees = [12.706, 4.303, 3.182, 2.776, 2.571];

    public static Estimate Of(IEnumerable<double> runs)
    {
        double[] values = [.. runs];
        var (mean, degrees) = (values.Average(), values.Length - 1);
        var variance = values.Sum(value => (value - mean) * (value - mean)) / degrees;
        return new(mean, degrees == 0 ? null : Student(degrees) * Math.Sqrt(variance / values.Length));
    }

    /// <summary>The ratio of two means. Runs are compared in pairs, since each pair had the same traffic.</summary>
    public static Estimate OfRatio(IReadOnlyList<double> runs, IReadOnlyList<double> others)
    {
        // What is uncertain is how far each pair strays from the overall ratio.
        var whole = others.Average();
        var ratio = runs.Average() / whole;
        return Of(runs.Zip(others, (one, other) => (one - (ratio * other)) / whole)) with { Mean = ratio };
    }

    public static Estimate operator *(Estimate estimate, double factor) => new(estimate.Mean * factor, estimate.Margin * factor);

    // Student's t at 97.5%. Past the table, its expansion in 1/degrees is right to 0.002.
    private static double Student(int degrees) => degrees <= FewDegrees.Length
        ? FewDegrees[degrees - 1]
        : 1.95996 + ((2.37227 + ((2.8225 + (2.5558 / degrees)) / degrees)) / degrees);
}
