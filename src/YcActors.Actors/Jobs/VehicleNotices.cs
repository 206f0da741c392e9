using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Jobs;
using YcActors.Yard.Routing;

namespace YcActors.Actors.Jobs;

/// <summary>A job actor's duty to its vehicles. Any step may be repeated after a crash.</summary>
internal static class VehicleNotices
{
    /// <summary>Tells the job's vehicle, and the one that it was taken from. Returns the vehicle's prediction if the job lacks it.</summary>
    public static async Task<Command?> Tell(Regions regions, YardJob job, JobRoute route, Func<JobRoute, Task> store)
    {
        if (route.Vehicle != job.VehicleId)
        {
            if (route.Vehicle is { } former)
                await regions.Vehicles.Request<JobHeard>(new JobNews(former, job));
            await store(route with { Vehicle = job.VehicleId });
        }

        return job.VehicleId is { } vehicle
            && await regions.Vehicles.Request<JobHeard>(new JobNews(vehicle, job)) is { Prediction: PredictArrival prediction }
            && Arrivals.Predict(job, prediction) != job
            ? prediction
            : null;
    }
}
