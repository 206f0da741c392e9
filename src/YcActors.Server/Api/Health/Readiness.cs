using YcActors.Actors.Hosting;
using YcActors.Actors.Upkeep;

namespace YcActors.Server.Api.Health;

/// <summary>Whether a load balancer should send requests to this node.</summary>
internal sealed class Readiness(Membership membership, WriteProbe writes, IHostApplicationLifetime lifetime)
{
    /// <summary>Set once every row and crane has been heard from, and an event would be answered promptly.</summary>
    public TaskCompletionSource Started { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Why not, or null.</summary>
    public string? Objection => lifetime.ApplicationStopping.IsCancellationRequested
        ? "this node is stopping"
        : membership.Objection ?? (Started.Task.IsCompleted ? writes.Objection : "the rows and cranes are starting");
}
