using System.Diagnostics.Metrics;
using YcActors.Yard.Planning;

namespace YcActors.Actors.Hosting;

internal static class DispatchMetrics
{
    public static readonly Meter Meter = new("yc");

    public static readonly Histogram<double> ChangeToPlan =
        Meter.CreateHistogram<double>("change_to_plan_seconds", description: "From a crane's hearing of a change to its first plan for it.");

    private static readonly Counter<long> FinalPlans = Meter.CreateCounter<long>("final_plans_total", description: "Searches that ran to their end.");

    public static void CountFinal(CranePlan plan) => FinalPlans.Add(1, new KeyValuePair<string, object?>("proven", plan.Optimal ? "true" : "false"));
}
