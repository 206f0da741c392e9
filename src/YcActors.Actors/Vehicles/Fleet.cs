using System.Collections.Concurrent;
using System.Collections.Immutable;
using YcActors.Actors.Boards;
using YcActors.Actors.Runtime;
using YcActors.Yard.Layout;
using YcActors.Yard.Roads;
using YcActors.Yard.Vehicles;

namespace YcActors.Actors.Vehicles;

/// <summary>Where a vehicle was at its last fix, and the job that it is heading for.</summary>
internal sealed record VehiclePosition(string Id, string JobId, GeoPoint Point, DateTimeOffset Time);

/// <summary>All the tracked vehicles that have a job, on every node.</summary>
internal sealed record VehiclesMoved(ImmutableArray<VehiclePosition> Vehicles) : BoardNews;

/// <summary>What the vehicles of one node share, without a message for each fix: the map, the latest correction, and their positions.</summary>
internal sealed class Fleet(DispatcherSettings settings)
{
    private const int MostShown = 1000;
    private static readonly TimeSpan ShownFor = TimeSpan.FromMinutes(5);

    private readonly ConcurrentDictionary<string, Func<Vehicle>> _vehicles = [];
    private readonly TaskCompletionSource _corrected = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Ends once this node has the stored correction.</summary>
    public Task Corrected => _corrected.Task;

    public Crowd Crowd { get; } = new(settings.MostVehicles);

    public Predictor Predictor { get; private set; } =
        new(settings.Terminal, new RoadMap(settings.Terminal), Correction.None);

    public void Adopt(Correction correction)
    {
        lock (_vehicles)
            Predictor = Predictor with { Correction = correction };
        _corrected.TrySetResult();
    }

    public void Adopt(Terminal reloaded)
    {
        var map = new RoadMap(reloaded);
        lock (_vehicles)
            Predictor = new(reloaded, map, Predictor.Correction);
    }

    /// <param name="id">The vehicle's.</param>
    /// <param name="latest">Is called from another thread, which is safe because a vehicle is immutable.</param>
    public void Show(string id, Func<Vehicle> latest) => _vehicles[id] = latest;

    public void Forget(string id) => _vehicles.TryRemove(id, out _);

    public ImmutableArray<VehiclePosition> Positions(DateTimeOffset now) =>
    [
        .. _vehicles.Select(entry => entry.Value())
            .Where(vehicle => now - vehicle.Track.At < ShownFor && vehicle.Itinerary.Jobs.Any(job => job.IsOpen))
            .Take(MostShown)
            .Select(vehicle => new VehiclePosition(
                vehicle.Id, vehicle.Ahead()[0].Id, vehicle.Track.Last!.Point, vehicle.Track.At)),
    ];
}
