namespace YcActors.Storage.Records;

internal sealed record StoredDriveFit(
    double Weight, double Nominal, double NominalSquared, double Excess, double NominalByExcess);

internal sealed record StoredLeadError(
    StoredArrivalSource Source, int Lead, long Count, double Mean, double MeanAbsolute);

/// <summary>What has been learnt of the terminal's drives.</summary>
internal sealed record StoredCorrection(StoredDriveFit Gate, StoredDriveFit Gps, StoredLeadError[] Errors)
{
    public Dictionary<string, StoredDriveFit>? PlainGates { get; init; }
}
