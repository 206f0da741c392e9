using System.Collections.Immutable;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Jobs;
using YcActors.Yard.Vehicles;

namespace YcActors.Actors.Messages;

internal abstract record VehicleMessage(string VehicleId) : IEntityMessage
{
    public const string Kind = "vehicle";

    public string EntityId => $"{Kind}-{VehicleId}";
}

/// <summary>A gate pass or a fix. A fix that came as an event brings the key by which a repeat is known.</summary>
/// <param name="Number">A fix's place in its batch.</param>
internal sealed record ToVehicle(string VehicleId, Command Command, Guid? Key = null, int? Number = null)
    : VehicleMessage(VehicleId);

/// <summary>A job that is, or was, the vehicle's. Answered by <see cref="JobHeard"/>.</summary>
internal sealed record JobNews(string VehicleId, YardJob Job) : VehicleMessage(VehicleId);

/// <summary>The vehicle has stored the news, and gives its prediction for that job if it has one.</summary>
internal sealed record JobHeard(Command? Prediction);

/// <summary>Answered by <see cref="VehicleNews"/>.</summary>
internal sealed record ReadVehicle(string VehicleId) : VehicleMessage(VehicleId);

/// <summary>The last fix used, the last gate pass, and the open jobs in driving order.</summary>
internal sealed record VehicleNews(bool IsKnown, Fix? Fix, GatePass? Pass, ImmutableArray<string> Jobs);
