using YcActors.Actors.Messages;
using YcActors.Actors.Vehicles;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Vehicles;

namespace YcActors.Server.Api.Vehicles;

internal sealed record FixView(DateTimeOffset Time, double Lat, double Lon, double? SpeedKmh);

internal sealed record GatePassView(DateTimeOffset Time, string Gate);

internal sealed record VehicleView(string Id, FixView? Fix, GatePassView? GatePass, IReadOnlyList<string> Jobs)
{
    public static VehicleView Of(string id, VehicleNews vehicle) => new(
        id,
        vehicle.Fix is { } fix ? new FixView(fix.Time, fix.Point.Lat, fix.Point.Lon, fix.SpeedKmh) : null,
        vehicle.Pass is { } pass ? new GatePassView(pass.At, pass.Gate) : null,
        vehicle.Jobs);
}

internal sealed record PositionView(string Id, string JobId, double Lat, double Lon, DateTimeOffset Time);

internal sealed record FleetView(IReadOnlyList<PositionView> Vehicles)
{
    public static FleetView Of(VehiclesMoved moved) =>
        new([.. moved.Vehicles.Select(seen => new PositionView(seen.Id, seen.JobId, Math.Round(seen.Point.Lat, 6), Math.Round(seen.Point.Lon, 6), seen.Time))]);
}

internal sealed record CorrectionView(ArrivalSource Source, double DelaySeconds, double Factor);

internal sealed record LeadErrorView(ArrivalSource Source, int LeadFromSeconds, int? LeadToSeconds, long Count, double MeanErrorSeconds, double MeanAbsoluteErrorSeconds);

internal sealed record GateDriveView(string Id, double DriveSeconds, double LearntSeconds);

internal sealed record AccuracyView(IReadOnlyList<CorrectionView> Corrections, IReadOnlyList<LeadErrorView> Errors)
{
    /// <summary>The gates that have a plain drive time.</summary>
    public IReadOnlyList<GateDriveView> Gates { get; private init; } = [];

    public static AccuracyView Of(Correction correction, Terminal terminal) => new(
        [Line(correction, ArrivalSource.Gate), Line(correction, ArrivalSource.Gps)],
        [.. correction.Errors.OrderBy(error => (error.Source, error.Lead)).Select(Band)])
    {
        Gates =
        [
            .. from gate in terminal.Gates
               where gate.Drive is not null
               let filed = gate.Drive!.Value.TotalSeconds
               let learnt = correction.For(ArrivalSource.Gate, gate.Id).Seconds(filed)
               select new GateDriveView(gate.Id, filed, Math.Round(learnt)),
        ],
    };

    private static CorrectionView Line(Correction correction, ArrivalSource source)
    {
        var (delay, factor) = correction.For(source).Line();
        return new CorrectionView(source, Math.Round(delay, 1), Math.Round(factor, 3));
    }

    private static LeadErrorView Band(LeadError error) => new(
        error.Source,
        error.Lead,
        Correction.LeadSeconds.Cast<int?>().FirstOrDefault(from => from > error.Lead),
        error.Count,
        Math.Round(error.Mean, 1),
        Math.Round(error.MeanAbsolute, 1));
}
