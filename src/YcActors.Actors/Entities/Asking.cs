using Akka.Actor;

namespace YcActors.Actors.Entities;

internal static class Asking
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>Asks with a time-out, and turns every way of not knowing into an <see cref="UnavailableException"/>.</summary>
    public static async Task<T> Request<T>(this IActorRef actor, object message, TimeSpan? patience = null)
    {
        try
        {
            var answer = await actor.Ask<object>(message, patience ?? Patience);
            return answer is Unavailable unavailable ? throw new UnavailableException(unavailable.Reason) : (T)answer;
        }
        catch (AskTimeoutException)
        {
            throw new UnavailableException("the database or another node did not answer in time");
        }
    }

    public static Unavailable AsAnswer(Exception failure) => new(failure.GetBaseException().Message);
}
