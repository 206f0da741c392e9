namespace YcActors.Actors.Runtime;

/// <summary>A message for a sharded actor. The entity's id is also its id in the journal.</summary>
internal interface IEntityMessage
{
    string EntityId { get; }
}

/// <summary>Stops an entity after the commands that wait behind a write. PoisonPill would overtake them.</summary>
internal sealed record StopEntity;

/// <summary>An entity sends it back, once it has read its journal.</summary>
internal sealed record Ping(string EntityId) : IEntityMessage;

/// <summary>Published on the node where an actor's write has failed.</summary>
internal sealed record WriteFailed(Exception Cause);
