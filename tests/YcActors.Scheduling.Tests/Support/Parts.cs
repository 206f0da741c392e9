using YcActors.Scheduling.Model;
using YcActors.Scheduling.Rbta;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Tests.Support;

/// <summary>Runs one part of the engine on a whole window, and judges its plan.</summary>
internal static class Parts
{
    // YC_PROPERTY_SEEDS=200 makes these tests a long hunt after a change to a rule.
    public static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("YC_PROPERTY_SEEDS"), out var seeds) ? seeds : 3;

    public static Plan Alone(Window window, Action<Period, Budget> search, StopRule? stop = null)
    {
        var (prepared, budget) = (new PreparedWindow(window), new Budget(stop ?? StopRule.Never));
        var setting = new SearchContext(
            prepared.Problem, budget, Shortcut.Greatest(prepared.Problem, budget), Seed: 0, () => { });
        var period = new Period(setting, from: 0, Orders.Repair(prepared, window.Jobs.Select(job => job.Id)));
        search(period, budget);
        return prepared.ToPlan(period.Order, period.LowerBound, budget.Nodes);
    }

    public static void AssertProven(string label, Window window, decimal least, Plan plan)
    {
        BruteForce.AssertSound(window, plan);
        Assert.Equal((label, least, true), (label, (decimal)plan.Cost, plan.Optimal));
    }

    public static void AssertBrackets(string label, Window window, decimal least, Plan plan)
    {
        BruteForce.AssertSound(window, plan);
        Assert.True((decimal)plan.LowerBound <= least, $"{label}: the bound {plan.LowerBound} is above the least cost, {least}");
    }
}
