using System.Collections.Immutable;
using YcActors.Yard.Jobs;

namespace YcActors.Yard.Vehicles;

/// <summary>A vehicle after some news: what its jobs are to be told, and what its arrivals teach.</summary>
internal sealed record VehicleStep(Vehicle Vehicle, FixFault? Fault = null)
{
    public ImmutableList<JobCommand> Commands { get; init; } = [];

    public ImmutableList<Outcome> Outcomes { get; init; } = [];

    /// <summary>If no other fix comes for this long, ask <see cref="Vehicle.AfterSilence"/>.</summary>
    public TimeSpan? AwaitsSilence { get; init; }

    public VehicleStep Telling(JobCommand command) => this with { Commands = Commands.Add(command) };

    public VehicleStep With(string job, Approach? approach) => this with { Vehicle = Vehicle.With(job, approach) };
}
