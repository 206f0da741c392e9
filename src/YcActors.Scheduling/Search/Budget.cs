using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Search;

/// <summary>Counts a search's nodes and asks its stop rule. Once spent, it stays spent.</summary>
internal sealed class Budget(StopRule rule)
{
    // A step is about one job looked at, a few nanoseconds.
    private const int StepsPerPoll = 8192;

    private long _nextPoll;

    public long Steps { get; private set; }

    public long Nodes { get; private set; }

    public bool Spent { get; private set; }

    /// <summary>A budget under the same condition, or null under a node limit, which two threads could not share exactly.</summary>
    public Budget? ForAnotherThread() => rule.MaxNodes == long.MaxValue ? new(rule) : null;

    /// <summary>Takes in what another thread's budget has counted.</summary>
    public void Absorb(long nodes, bool spent) => (Nodes, Spent) = (Nodes + nodes, Spent || spent);

    /// <summary>Counts a node of about this many steps, or returns false if the search must stop instead.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Visit(long steps)
    {
        if (Spent || Nodes >= rule.MaxNodes || !Work(steps))
        {
            Spent = true;
            return false;
        }
        Nodes++;
        return true;
    }

    /// <summary>Counts work within a node. False if the search must stop.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Work(long steps)
    {
        if ((Steps += steps) >= _nextPoll && !Spent)
            (_nextPoll, Spent) = (Steps + StepsPerPoll, rule.Condition?.Invoke() ?? false);
        return !Spent;
    }
}
