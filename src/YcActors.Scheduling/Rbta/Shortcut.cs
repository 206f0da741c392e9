using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Rbta;

/// <summary>How far the gantry times break the triangle inequality. Rules that take a job out of an order allow for it.</summary>
internal static class Shortcut
{
    private const int MostPlacesTested = 128;

    /// <summary>No trip takes more than this longer than the same trip by way of some job. Zero on a rail.</summary>
    public static long Greatest(Problem problem, Budget budget)
    {
        if (problem.IsRail)
            return 0;

        long[] places = [.. problem.Lifts.Select(lift => lift.Place).Append(problem.Start.Place).Distinct()];
        long greatest = 0;
        foreach (var from in places)
        {
            if (places.Length > MostPlacesTested || !budget.Work(places.Length * places.Length))
                return problem.LongestTravel;
            foreach (var via in places)
            {
                var leg = problem.Travel(from, via);
                foreach (var to in places)
                    greatest = Math.Max(greatest, problem.Travel(from, to) - leg - problem.Travel(via, to));
            }
        }
        return greatest;
    }
}
