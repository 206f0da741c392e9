namespace YcActors.Actors.Runtime;

/// <summary>A message for a sharded actor. The entity's id is also its id in the journal.</summary>
internal interface IEntityMessage
{
    string EntityId { get; }
}

/// <summary>Stops an entity after the commands that wait behind a write. PoisonPill would overtake them.</summary>
internal sealed record StopEntity;
