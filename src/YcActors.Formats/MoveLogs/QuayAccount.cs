using YcActors.Formats.MoveLogs.Lifts;
using YcActors.Formats.MoveLogs.Reading;
using YcActors.Yard.Quay;
using static System.FormattableString;
using static YcActors.Formats.MoveLogs.ImportAccount;

namespace YcActors.Formats.MoveLogs;

/// <summary>Says what a move history shows of the quay, and what it cannot.</summary>
internal static class QuayAccount
{
    private const string OnlyWaits = "so the verdict is on waits in the yard, and not on moves an hour.";

    public static void Give(QuayMoves quay, Findings findings)
    {
        var (unnamed, untimed) = (quay.Boxes.Count(box => box.QuayCrane == ""), quay.Boxes.Count(box => !box.IsTimed));
        if (quay.Boxes is [])
            findings.Assume($"No move is to or from a vessel, {OnlyWaits}");
        if (unnamed > 0)
            findings.Assume($"Vessel moves that name no quay crane are in no queue: {unnamed:N0}.");
        if (untimed > 0)
        {
            findings.Assume($"Vessel moves with no \"Time of Fetch\" took {PastLift.AssumedCarry.TotalMinutes} minutes "
                + $"between quay and yard: {untimed:N0}.");
        }

        if (quay.HasQueues)
        {
            OfQueues(quay, findings);
        }
        else if (quay.Boxes is not [])
        {
            findings.Assume($"Over a tenth of the vessel moves lack a quay crane or a time, {OnlyWaits} Export "
                + "\"Fetch CHE Name\", \"Put CHE Name\" and \"Time of Fetch\" for them.");
        }
    }

    private static void OfQueues(QuayMoves quay, Findings findings)
    {
        var (fitted, trips) = (quay.Log.Fitted, quay.Log.Trips);
        var (twins, others) = (quay.Queued.Count() - trips.Count, quay.Queued.Count(box => box.Lift is null));
        findings.Find($"The queues have {Count(trips.Count, "cycle")}, {twins:N0} of them with twins."
            + (others == 0 ? "" : $" They keep the {Count(others, "move")} that other machines lifted in the yard."));
        findings.Find(Invariant($"A quay crane's cycle takes {fitted.Cycle.TotalSeconds} s when its tractor is there, ")
            + Invariant($"and a drive {fitted.Drive.TotalSeconds} s. The cranes stopped for over ")
            + $"{QuayTimes.LongestCycle.TotalMinutes} minutes {Count(quay.Log.Stops, "time")}.");
        if (fitted.Tractors is { } tractors)
        {
            findings.Find($"In a busy hour, the pool has {Count(tractors, "tractor")}.");
        }
        else
        {
            findings.Assume("The log names no tractors for the vessel moves, so it cannot show what yard waits cost "
                + "the quay cranes. Export \"Carry CHE Name\", or compare waits with yc simulate --quay off.");
        }
    }
}
