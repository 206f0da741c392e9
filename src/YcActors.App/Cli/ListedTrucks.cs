using YcActors.Formats.JobLists;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.App.Cli;

/// <summary>A job list as traffic for a simulated yard.</summary>
internal static class ListedTrucks
{
    public static List<Truck> Read(string file, Terminal terminal, JobListOptions options) =>
        [.. JobListFile.Read(file, options with { Terminal = terminal }).Select(job => TruckOf(job, terminal))];

    public static Truck TruckOf(ListedJob job, Terminal terminal) =>
        new(job.Id, new Place(job.Block ?? "", job.Slot), job.Arrival, job.Service ?? terminal.ServiceOf(job.Kind))
        {
            Zero = job.Zero,
            Weight = job.Weight,
            Work = job.Work,
            Vessel = job.Vessel,
            QuayCrane = job.QuayCrane,
            Sequence = job.Sequence,
            VesselStart = job.VesselStart,
            HandedOverAt = job.HandedOverAt,
            Due = job.Due,
            After = job.After,
            IsShift = job.Kind == LiftKind.Shift || job.ArrivalBasis == ArrivalBasis.None,
            Position = terminal.Positions is null || job.IsByOtherMachine ? null : job.PlaceIn(terminal),
            Kind = job.Kind,
            Spot = (terminal.Positions, job.Bay) is ({ } pattern, { } bay)
                ? Spot.Of(pattern, new(job.Block!, bay, job.Stack, job.Tier))
                : new Spot(new(job.Block!, job.Slot), job.Stack, job.Tier),
            Vehicle = job.Vehicle,
            Container = job.Container,
            Recorded = job.RecordedFinish is { } finish && (job.RecordedCrane is not null || job.IsByOtherMachine)
                ? new(job.RecordedCrane ?? "", finish)
                : null,
            ArrivalBasis = job.ArrivalBasis,
        };
}
