using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.LocalSearch;

/// <summary>Jobs served back to back, summed up so that moving them all can be priced at once.</summary>
/// <param name="From">The first job's place.</param>
/// <param name="To">The last job's place.</param>
/// <param name="Ready">If the run starts no sooner than this, it waits for no vehicle.</param>
/// <param name="Length">From the first start to the last finish.</param>
/// <param name="Weight">The jobs' weights.</param>
/// <param name="Cost">The weighted starts, were the run to start at zero.</param>
internal readonly record struct Run(long From, long To, long Ready, long Length, long Weight, long Cost)
{
    [MethodImpl(Jit.Inline)]
    public Run Then(in Run next, Problem problem)
    {
        var offset = Length + problem.Travel(To, next.From);
        var ready = Branchless.Max(Ready, next.Ready - (problem.PreGantry ? offset : Length));
        return new(From, next.To, ready, offset + next.Length, Weight + next.Weight, Cost + next.Cost + next.Weight * offset);
    }

    [MethodImpl(Jit.Inline)]
    public Crane ServedBy(in Crane crane, Problem problem)
    {
        var start = problem.StartOf(Ready, From, crane.Free, crane.Place);
        return new(start + Length, To, crane.Cost + Cost + Weight * start);
    }
}
