using YcActors.Actors.Hosting;

namespace YcActors.Server.Api.Health;

/// <summary>Whether a load balancer should send requests to this node.</summary>
internal sealed class Readiness(Membership membership, IHostApplicationLifetime lifetime)
{
    /// <summary>Set once every row and crane has been heard from.</summary>
    public bool HasStarted { get; set; }

    /// <summary>Why not, or null.</summary>
    public string? Objection => lifetime.ApplicationStopping.IsCancellationRequested
        ? "this node is stopping"
        : membership.Objection ?? (HasStarted ? null : "the rows and cranes are starting");
}
