using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Rbta;

/// <summary>Compares two partial orders of the same jobs.</summary>
internal readonly struct Dominance(Problem problem, long shortcut)
{
    /// <summary>
    /// Whether <paramref name="a"/> can go on in any way that <paramref name="b"/> can, and end no dearer. Doing so,
    /// it starts each job at most `lag` later. A lead counts in its favour only if no wait for a vehicle can eat it up.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public bool Beats(in Crane a, in Crane b, in Backlog open)
    {
        var neverIdles = a.Free >= open.BusyFrom;

        // Without pre-gantry, being free sooner does not get the crane any nearer to a vehicle yet to come.
        var behind = problem.PreGantry || neverIdles ? a.Free - b.Free : Branchless.Positive(a.Free - b.Free);
        var lag = behind + (a.Place == b.Place ? 0 : problem.Travel(a.Place, b.Place) + shortcut);
        return a.Cost + lag * (lag > 0 ? open.Slope : neverIdles ? open.Weight : 0) <= b.Cost;
    }
}
