namespace YcActors.Scheduling.Model;

/// <summary>Refuses a window in which some order's times or cost could overflow, so that the search need not check.</summary>
internal static class Magnitudes
{
    public static void Check(Window window, long weightUnit)
    {
        double earliest = window.FreeAt.TotalMilliseconds, latest = earliest, work = 0, weight = 1;
        long lowest = window.Gantry.PlaceOf(window.StartSlot), highest = lowest;
        for (var at = 0; at < window.Jobs.Count; at++)
        {
            var job = window.Jobs[at];
            earliest = Math.Min(earliest, Math.Min(job.Arrival.TotalMilliseconds, (job.Due ?? job.Arrival).TotalMilliseconds));
            latest = Math.Max(latest, job.Arrival.TotalMilliseconds);
            work += job.Service.TotalMilliseconds;
            weight += (double)(Weights.OfWait(job) + Weights.OfLateness(job, window)) / weightUnit;
            var place = window.Gantry.PlaceOf(job.Slot);
            (lowest, highest) = (Math.Min(lowest, place), Math.Max(highest, place));
        }

        var longestTrip = window.Gantry.LongestMeasuredMs ?? highest - lowest + window.Gantry.StartMs;
        var end = latest + work + (double)window.Jobs.Count * longestTrip;
        var longestTime = TimeSpan.MaxValue.TotalMilliseconds / 2;
        if ((end - earliest) * weight > Problem.Unreachable / 8 || (end - earliest) * window.Jobs.Count > longestTime || Math.Max(end, -earliest) > longestTime)
            throw WindowChecks.TooLarge();
    }
}
