using Akka.Actor;

namespace YcActors.Actors.Runtime;

/// <summary>Runs an actor's multi-step commands one at a time, in the order they came, while its mailbox stays free.</summary>
internal sealed class Errands(IActorRef owner)
{
    private const int MostWaiting = 1000;

    private readonly Queue<(Func<Task<Reply>> Run, IActorRef Sender)> _waiting = [];

    public bool IsIdle => _waiting.Count == 0;

    /// <param name="run">Called in the actor when its turn comes, so it sees what the errands before it stored.</param>
    /// <param name="sender">Gets the reply.</param>
    public void Add(Func<Task<Reply>> run, IActorRef sender)
    {
        if (_waiting.Count >= MostWaiting)
        {
            sender.Tell(new Unavailable("too many commands are waiting for this job or crane"));
            return;
        }

        _waiting.Enqueue((run, sender));
        if (_waiting.Count == 1)
            RunNext();
    }

    /// <summary>The owner passes each <see cref="Finished"/> that it receives here.</summary>
    public void Continue(Finished finished)
    {
        // What stopped one errand would stop the rest, each after its own time-out, and no later one may overtake it.
        do
            _waiting.Dequeue().Sender.Tell(finished.Answer, owner);
        while (finished.Answer is Unavailable && !IsIdle);

        if (!IsIdle)
            RunNext();
    }

    /// <summary>The owner is stopping, so senders need not wait for their time-outs.</summary>
    public void Abandon()
    {
        while (_waiting.TryDequeue(out var errand))
            errand.Sender.Tell(new Unavailable("the job or crane is moving to another node or restarting", Moving: true));
    }

    private void RunNext() =>
        _ = _waiting.Peek().Run().PipeTo(owner, success: reply => new Finished(reply), failure: cause => new Finished(Asking.AsAnswer(cause)));

    internal sealed record Finished(object Answer) : INoSerializationVerificationNeeded;
}
