namespace YcActors.Scheduling.Tests.Support;

/// <summary>The model, written from the documentation and sharing no code with the engine. It tries every order.</summary>
internal static class BruteForce
{
    public static decimal LeastCost(Window window)
    {
        var least = decimal.MaxValue;
        Extend([.. window.Jobs], window.FreeAt, window.StartSlot, 0);
        return least;

        void Extend(List<Job> open, TimeSpan free, int slot, decimal cost)
        {
            if (open.Count == 0)
                least = Math.Min(least, cost);
            foreach (var job in open.Where(job => cost < least && MayGoNext(window, open, job)))
            {
                var start = Start(window, free, slot, job);
                Extend([.. open.Where(other => other.Id != job.Id)], start + job.Service, job.Slot, cost + Cost(window, job, start));
            }
        }
    }

    /// <summary>Asserts that a plan serves each job once, keeps every rule, and states its times and cost rightly.</summary>
    public static void AssertSound(Window window, Plan plan)
    {
        var (open, free, slot, cost) = (window.Jobs.ToList(), window.FreeAt, window.StartSlot, 0m);
        foreach (var (job, start) in plan.Sequence)
        {
            Assert.True(MayGoNext(window, open, job), $"{job.Id} goes too early in {string.Join(' ', plan.Order)}");
            Assert.True(open.Remove(job));
            Assert.Equal(Start(window, free, slot, job), start);
            (free, slot, cost) = (start + job.Service, job.Slot, cost + Cost(window, job, start));
        }
        Assert.Empty(open);
        Assert.Equal((double)cost, plan.Cost, tolerance: 1e-12 * (double)cost);
        Assert.InRange(plan.LowerBound, 0, plan.Cost);
        Assert.Equal(plan.Optimal, plan.LowerBound == plan.Cost);
    }

    private static bool MayGoNext(Window window, List<Job> open, Job job)
    {
        if (open.Exists(other => other.Id == window.First))
            return job.Id == window.First;
        return !open.Exists(other => other.Id == job.After)
            && (window.OvertakeLimit is not { } limit || !open.Exists(other => CountsFrom(window, job) - CountsFrom(window, other) > limit));
    }

    private static TimeSpan CountsFrom(Window window, Job job) =>
        job.After is null || job.After == window.First
            ? job.Arrival
            : Later(job.Arrival, CountsFrom(window, window.Jobs.First(other => other.Id == job.After)));

    private static TimeSpan Start(Window window, TimeSpan free, int slot, Job job)
    {
        var gantry = window.Gantry.Between(slot, job.Slot);
        return window.PreGantry ? Later(job.Arrival, free + gantry) : Later(job.Arrival, free) + gantry;
    }

    private static decimal Cost(Window window, Job job, TimeSpan start)
    {
        var late = job.Due is { } due && start + job.Service > due ? start + job.Service - due : TimeSpan.Zero;
        return (decimal)job.Weight * ((start - job.Arrival).Ticks + (decimal)window.LatenessFactor * late.Ticks) / TimeSpan.TicksPerSecond;
    }

    private static TimeSpan Later(TimeSpan a, TimeSpan b) => a > b ? a : b;
}
