using Akka.Actor;
using YcActors.Actors.Runtime;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Rows;

/// <summary>Lets a row go on deciding while it writes. All that it decides meanwhile becomes one entry, so a burst shares a sync to disk.</summary>
/// <param name="stored">The row as it was recovered.</param>
/// <param name="write">Writes a change, and then calls back in the actor.</param>
/// <param name="changed">Hears the row as it was before each stored change.</param>
internal sealed class GroupCommit(RowState stored, Action<RowChange, Action> write, Action<RowState, RowChange> changed)
{
    private readonly Queue<(Action? Then, IActorRef? Asker)> _waiting = [];

    /// <summary>The only state that anyone else may hear of.</summary>
    public RowState Stored { get; private set; } = stored;

    /// <summary>The state on which the next command is decided.</summary>
    public RowState Decided { get; private set; } = stored;

    public bool IsWriting { get; private set; }

    /// <param name="next">Follows from <see cref="Decided"/>.</param>
    /// <param name="then">Runs once that is stored. It waits even if nothing changed, since the decision may rest on an earlier one.</param>
    /// <param name="asker">Is told if the row stops first.</param>
    public void Commit(RowState next, Action? then = null, IActorRef? asker = null)
    {
        Decided = next;
        _waiting.Enqueue((then, asker));
        if (!IsWriting)
            WriteDecided();
    }

    public void Abandon()
    {
        while (_waiting.TryDequeue(out var waiting))
            waiting.Asker?.Tell(new Unavailable("the row could not be written", Moving: true));
    }

    private void WriteDecided()
    {
        var (before, next, commits) = (Stored, Decided, _waiting.Count);
        var change = RowChange.Between(before, next);
        if (change.IsEmpty)
        {
            Release(commits);
            return;
        }

        IsWriting = true;
        write(change, () =>
        {
            (Stored, IsWriting) = (next, false);
            changed(before, change);
            Release(commits);
            if (_waiting.Count > 0)
                WriteDecided();
        });
    }

    private void Release(int commits)
    {
        while (commits-- > 0)
            _waiting.Dequeue().Then?.Invoke();
    }
}
