using System.Globalization;
using YcActors.Scheduling.Tests.Support;
using static YcActors.Scheduling.Tests.Support.Examples;

namespace YcActors.Scheduling.Tests;

public sealed class ReferenceTests
{
    [SkippableFact]
    public void Every_reference_window_is_proven_at_its_known_cost()
    {
        var answers = Rows(Paths.InReferenceData("windows/answers.csv"), ',').Skip(1).ToList();
        Assert.NotEmpty(answers);
        foreach (var answer in answers)
        {
            var window = Block([.. Rows(Paths.InReferenceData($"windows/{answer[0]}"), ',').Skip(1).Select(row =>
                Truck(row[0], Number(row[1]), (int)Number(row[2]), Number(row[3])) with { Weight = Number(row[4]) })]);

            var plan = Solver.Solve(window, new() { Stop = StopRule.AfterNodes(1_000_000) });

            BruteForce.AssertSound(window, plan);
            Assert.Equal((answer[0], Number(answer[1]), true), (answer[0], plan.Cost, plan.Optimal));
        }
    }

    [SkippableTheory]
    [InlineData("TRP-S10-R1", 1303)]
    [InlineData("TRP-S20-R1", 3175)]
    public void A_published_repairman_optimum_is_reached_and_proven(string name, double optimum)
    {
        var points = Rows(Paths.InReferenceData($"repairman/{name}.txt"), '\t').Select(row => (X: Number(row[1]), Y: Number(row[2]))).ToList();
        var gantry = Measured([.. points.Select(a => points.Select(b => (int)Math.Sqrt((a.X - b.X) * (a.X - b.X) + (a.Y - b.Y) * (a.Y - b.Y))).ToArray())]);

        var plan = Solver.Solve(new([.. Enumerable.Range(2, points.Count - 1).Select(slot => Truck($"P{slot}", 0, slot, service: 0))], gantry));

        Assert.Equal((optimum, true), (plan.Cost, plan.Optimal));
    }

    private static IEnumerable<string[]> Rows(string path, char separator) => File.ReadLines(path).Where(line => line.Length > 0).Select(line => line.Split(separator));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
