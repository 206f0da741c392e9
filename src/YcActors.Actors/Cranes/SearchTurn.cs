using System.Diagnostics;
using Akka.Actor;
using YcActors.Actors.Runtime;
using YcActors.Scheduling;
using YcActors.Yard.Planning;

namespace YcActors.Actors.Cranes;

/// <summary>
/// One crane's turn on a search thread. A first turn is short and always ends with a plan, so a crane gets one however fast its input changes.
/// If that proves nothing, later turns go on from its plan, and give way whenever another crane needs a first turn.
/// </summary>
internal sealed class SearchTurn(CraneProblem problem, SearchOptions options, TimeSpan spentBefore)
{
    private static readonly TimeSpan FirstTurn = TimeSpan.FromMilliseconds(10);

    // When hundreds of hard windows change each second, whole first turns would queue up.
    private static readonly TimeSpan ShortestFirstTurn = TimeSpan.FromMilliseconds(1);

    private volatile bool _stale;
    private Action? _hurry;

    public CraneProblem Problem => problem;

    public bool IsFirst => spentBefore == TimeSpan.Zero;

    /// <summary>Whether the input has changed.</summary>
    public bool IsStale => _stale;

    public void Start(SearchThreads threads, IActorRef crane)
    {
        Action search = () => crane.Tell(Search(threads, crane), ActorRefs.NoSender);
        _hurry = IsFirst ? null : () => threads.Hurry(search);
        threads.Run(search, canWait: !IsFirst);
    }

    /// <summary>The crane's next plan waits for this turn to end, so it must not queue behind long searches.</summary>
    public void MakeStale()
    {
        _stale = true;
        _hurry?.Invoke();
        _hurry = null;
    }

    private object Search(SearchThreads threads, IActorRef crane)
    {
        var started = Stopwatch.GetTimestamp();
        var left = problem.Settings.Search - spentBefore;
        var allowed = IsFirst && FirstTurn < left ? FirstTurn : left;
        var giveWay = StopRule.When(() => IsFirst
            ? threads.IsThreadWanted && Stopwatch.GetElapsedTime(started) >= ShortestFirstTurn
            : _stale || threads.IsThreadWanted);
        try
        {
            var plan = CraneSearch.Run(
                problem,
                options,
                share => StopRule.After(allowed * share, TimeProvider.System).Or(giveWay),
                IsFirst ? null : better => crane.Tell(new Improved(this, better), ActorRefs.NoSender));
            var spent = spentBefore + Stopwatch.GetElapsedTime(started) + TimeSpan.FromTicks(1);
            return new Ended(this, plan with { Final = plan.Optimal || spent + FirstTurn >= problem.Settings.Search }, spent);
        }
        catch (Exception cause)
        {
            // An exception on this thread would end the process, and every other crane with it.
            return new Failed(cause);
        }
    }

    internal sealed record Improved(SearchTurn Turn, CranePlan Plan) : INoSerializationVerificationNeeded;

    internal sealed record Ended(SearchTurn Turn, CranePlan Plan, TimeSpan Spent) : INoSerializationVerificationNeeded;

    internal sealed record Failed(Exception Cause) : INoSerializationVerificationNeeded;
}
