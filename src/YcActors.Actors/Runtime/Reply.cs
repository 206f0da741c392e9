using YcActors.Yard.Routing;
using YcActors.Yard.Vehicles;

namespace YcActors.Actors.Runtime;

/// <summary>The answer to a command or a read, sent only once all that it reports is durable.</summary>
internal sealed record Reply : Answer
{
    public Reply()
    {
    }

    public Reply(Answer answer)
        : base(answer)
    {
    }

    public bool Duplicate { get; init; }

    /// <summary>Why a fix changed nothing.</summary>
    public FixFault? Unused { get; init; }

    /// <summary>Which fix of a batch changed nothing.</summary>
    public int? Number { get; init; }
}

/// <summary>The outcome is unknown. Every command can safely be sent again.</summary>
/// <param name="Reason">For the sender.</param>
/// <param name="Moving">The actor has stopped, and the next message will start it again, here or on another node.</param>
internal sealed record Unavailable(string Reason, bool Moving = false);

internal sealed class UnavailableException(string reason) : Exception(reason);

internal sealed class OverloadedException(string reason) : Exception(reason);
