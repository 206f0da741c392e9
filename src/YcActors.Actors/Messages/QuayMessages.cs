using YcActors.Actors.Runtime;
using YcActors.Yard.Quay;
using YcActors.Yard.Routing;

namespace YcActors.Actors.Messages;

/// <summary>Answered by a <see cref="Reply"/>.</summary>
internal sealed record ToQuayside(AskQuayside Ask) : IEntityMessage
{
    public const string Kind = "quayside", Id = $"{Kind}-yard";

    public string EntityId => Id;
}

internal abstract record QueueMessage(string QuayCrane) : IEntityMessage
{
    public const string Kind = "queue";

    public string EntityId => $"{Kind}-{QuayCrane}";
}

/// <summary>Answered by a <see cref="Reply"/>.</summary>
internal sealed record ToQueue(AskQueue Ask) : QueueMessage(Ask.QuayCrane);

/// <summary>Answered by a <see cref="QueueReport"/>.</summary>
internal sealed record ReadQueue(string QuayCrane) : QueueMessage(QuayCrane);
