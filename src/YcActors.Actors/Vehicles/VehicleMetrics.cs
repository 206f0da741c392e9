using System.Diagnostics.Metrics;
using System.Text.Json;
using YcActors.Actors.Runtime;
using YcActors.Yard.Vehicles;

namespace YcActors.Actors.Vehicles;

internal static class VehicleMetrics
{
    private static readonly Counter<long> Used =
        DispatchMetrics.Meter.CreateCounter<long>("fixes_used_total", description: "Fixes that were believed.");

    private static readonly Counter<long> Dropped =
        DispatchMetrics.Meter.CreateCounter<long>("fixes_dropped_total", description: "Fixes that changed nothing, by reason.");

    private static readonly Histogram<double> Error = DispatchMetrics.Meter.CreateHistogram<double>(
        "prediction_error_seconds", description: "How far a predicted arrival was from the observed one, by source and lead time.", advice: DispatchMetrics.Minutes);

    public static string NameOf(FixFault fault) => JsonNamingPolicy.SnakeCaseLower.ConvertName(fault.ToString());

    public static void CountFixes(FixFault? fault, int count = 1)
    {
        if (fault is null)
            Used.Add(count);
        else if (count > 0)
            Dropped.Add(count, new KeyValuePair<string, object?>("reason", NameOf(fault.Value)));
    }

    public static void Record(Outcome outcome) => Error.Record(
        Math.Abs(outcome.Actual - outcome.Predicted),
        new("source", outcome.Source.ToString().ToLowerInvariant()),
        new("lead_from_seconds", Correction.LeadOf(outcome.Predicted)));
}
