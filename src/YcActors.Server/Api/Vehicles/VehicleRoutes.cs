using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Actors.Vehicles;
using YcActors.Server.Inputs;
using YcActors.Yard;
using YcActors.Yard.Vehicles;

namespace YcActors.Server.Api.Vehicles;

internal static class VehicleRoutes
{
    public static void MapVehicles(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/vehicles/{id}", GetOne).WithSummary("One vehicle: the last fix used, its last gate pass, and its open jobs in driving order.");
        routes.MapGet("/predictions", GetAccuracy).WithSummary("The correction learnt from observed arrivals, and the prediction error by lead time.");
        routes.MapTrackers();
    }

    private static async Task<Results<Ok<VehicleView>, ProblemHttpResult>> GetOne(string id, Regions regions) =>
        await regions.Vehicles.Request<VehicleNews>(new ReadVehicle(id)) is { IsKnown: true } vehicle
            ? TypedResults.Ok(VehicleView.Of(id, vehicle))
            : Problems.Of(Refusal.Unknown("vehicleId", $"vehicle '{id}' has had no job, gate pass or recent usable fix"), fieldInPath: "vehicleId");

    private static async Task<AccuracyView> GetAccuracy(Regions regions, DispatcherSettings settings) =>
        AccuracyView.Of(await regions.Of<FleetActor>().Request<Correction>(new ReadCorrection()), settings.Terminal);
}
