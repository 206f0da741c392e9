using System.Diagnostics.Metrics;
using YcActors.Yard.Jobs;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Runtime;

/// <summary>Each thing is counted on the one node where it happens, so the nodes' figures add up.</summary>
internal static class DispatchMetrics
{
    public static readonly Meter Meter = new("yc");

    public static readonly InstrumentAdvice<double> Moments = new() { HistogramBucketBoundaries = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10] };

    public static readonly InstrumentAdvice<double> Minutes = new() { HistogramBucketBoundaries = [0, 5, 15, 30, 60, 120, 300, 600, 1200, 1800, 3600] };

    public static readonly Histogram<double> EventToPlan =
        Meter.CreateHistogram("event_to_plan_seconds", description: "From a crane's hearing of a stored event to its first plan for it.", advice: Moments);

    public static readonly Counter<long> Messages =
        Meter.CreateCounter<long>("messages_total", description: "Messages that this node's actors have handled.");

    private static readonly Histogram<double> Wait =
        Meter.CreateHistogram("vehicle_wait_seconds", description: "From a vehicle's arrival to the start of its lift, counted when the lift is done.", advice: Minutes);

    private static readonly Counter<long> FinalPlans = Meter.CreateCounter<long>("final_plans_total", description: "Searches that ran to their end.");

    public static void CountFinal(CranePlan plan) => FinalPlans.Add(1, new KeyValuePair<string, object?>("proven", plan.Optimal ? "true" : "false"));

    public static void CountWaits(RowState before, RowChange change)
    {
        foreach (var job in change.Jobs ?? [])
        {
            if (job is { State: JobState.Done, HasTruck: true, StartedAt: { } start, Arrival: { } arrival }
                && before.Jobs.Find(job.Id) is not null)
                Wait.Record(Waits.Seconds(start - arrival));
        }
    }
}
