using System.Collections.Immutable;
using YcActors.Scheduling;
using YcActors.Yard.Planning;

namespace YcActors.Simulation.Dispatching;

/// <summary>How a crane chooses its next job. A policy is given a crane's brief and nothing else.</summary>
/// <param name="SeesPredictions">Otherwise it knows only the vehicles that have arrived.</param>
internal sealed record Policy(string Name, string Title, Algorithm Algorithm, bool SeesPredictions)
{
    public static readonly Policy Fcfs = new("fcfs", "First come, first served", Algorithm.Fcfs, SeesPredictions: false);
    public static readonly Policy FcfsPreGantry = new("fcfs-pre-gantry", "First come, moving ahead", Algorithm.Fcfs, SeesPredictions: true);
    public static readonly Policy NearestFirst = new("njf", "Nearest truck first", Algorithm.NearestJobFirst, SeesPredictions: false);
    public static readonly Policy Rbta = new("rbta", "YcActors", Algorithm.Rbta, SeesPredictions: true)
    {
        DigsAhead = true,
    };

    /// <summary>It plans nothing: each real crane makes its own lifts again, in their real order.</summary>
    public static readonly Policy Recorded = new("recorded", "The real cranes", default, SeesPredictions: true);

    /// <summary>A check on the model: each real crane makes its own lifts, but takes the nearest first.</summary>
    public static readonly Policy RecordedNearest = Recorded with { Name = "recorded-njf" };

    /// <summary>The limit: every lift starts as its vehicle arrives, as if cranes were everywhere.</summary>
    public static readonly Policy NoWait = new("no-wait", "No wait in the yard", default, SeesPredictions: false);

    /// <summary>Those that can dispatch any traffic.</summary>
    public static readonly ImmutableArray<Policy> All = [Fcfs, FcfsPreGantry, NearestFirst, Rbta];

    /// <summary>Stands in for the live search's time limit, so that a run is the same on every machine.</summary>
    public long NodesPerSearch { get; init; } = 20_000;

    /// <summary>Otherwise a box is dug out only once its truck is there.</summary>
    public bool DigsAhead { get; init; }

    public bool IsReplay => this == Recorded || this == RecordedNearest;

    /// <summary>Whether a terminal could adopt it.</summary>
    public bool Dispatches => !IsReplay && this != NoWait;

    public CraneBrief Sees(CraneBrief brief)
    {
        var jobs = SeesPredictions ? brief.Jobs : brief.Jobs.RemoveAll(job => !job.Arrived);

        // A simple rule knows no precedence of one kind of work over another.
        if (Algorithm != Algorithm.Rbta)
            jobs = ImmutableArray.CreateRange(jobs, job => job with { Traffic = default });
        return brief with { Jobs = DigsAhead ? jobs : ImmutableArray.CreateRange(jobs, WithItsTruck) };
    }

    public CranePlan Plan(CraneProblem problem, CranePlan? previous)
    {
        if (Algorithm == Algorithm.Rbta)
            return CraneSearch.Run(problem, new SearchOptions { WarmStart = previous?.Order }, share => StopRule.AfterNodes((long)(share * NodesPerSearch)));

        // A driver who goes by the trucks in sight keeps to a choice once it is made.
        var chosen = SeesPredictions ? null : problem.Window.Jobs.FirstOrDefault(job => job.Id == problem.Brief.Next)?.Id;
        return problem.InClockTimes(Solver.Solve(problem.Window with { OvertakeLimit = null, First = chosen }, new SearchOptions { Algorithm = Algorithm }));
    }

    private static BriefJob WithItsTruck(BriefJob job) => job.Urgency == Urgency.ThroughPick
        ? job with { Urgency = Urgency.Truck, Weight = Costs.ChoreWeight }
        : job;
}
