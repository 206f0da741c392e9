using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Routing;

namespace YcActors.Actors.Messages;

/// <summary>A command for a job. With none, it reads the job and finishes any hand-over that a crash cut short.</summary>
internal sealed record ToJob(string JobId, Command? Command = null) : IEntityMessage
{
    public const string Kind = "job";

    /// <summary>The vehicle whose sighting this is. One that has lost the job meanwhile only reads it.</summary>
    public string? FromVehicle { get; init; }

    public string EntityId => $"{Kind}-{JobId}";
}

/// <summary>Answered by a <see cref="Reply"/>.</summary>
internal sealed record ToEarlyEvents(AskEarly Ask) : IEntityMessage
{
    public const string Kind = "early";

    // Part of the stored format, as is the sum: with another, events would be looked for in the wrong list.
    private const int Lists = 16;

    public string EntityId => $"{Kind}-{Ask.JobId.Sum(letter => letter) % Lists}";
}
