using Akka.Actor;

namespace YcActors.Actors.Runtime;

internal static class Asking
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    // Shards move whenever a node comes or goes, and senders need not know.
    private const int TriesWhileMoving = 3;

    /// <summary>Asks with a time-out, and turns every way of not knowing into an <see cref="UnavailableException"/>.</summary>
    public static async Task<T> Request<T>(this ICanTell actor, object message, TimeSpan? patience = null)
    {
        try
        {
            var answer = await actor.Ask<object>(message, patience ?? Patience);
            for (var tries = 1; answer is Unavailable { Moving: true } && tries < TriesWhileMoving; tries++)
                answer = await actor.Ask<object>(message, patience ?? Patience);
            return answer is Unavailable unavailable ? throw new UnavailableException(unavailable.Reason) : (T)answer;
        }
        catch (AskTimeoutException)
        {
            throw new UnavailableException("the database or another node did not answer in time");
        }
    }

    public static Unavailable AsAnswer(Exception failure) => new(failure.GetBaseException().Message);
}
