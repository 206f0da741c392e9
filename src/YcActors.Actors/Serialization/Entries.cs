using YcActors.Actors.Cranes;
using YcActors.Actors.Receipts;
using YcActors.Storage.Records;
using YcActors.Yard.Quay;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;
using YcActors.Yard.Vehicles;
using YcActors.Yard.Zones;

namespace YcActors.Actors.Serialization;

/// <summary>Every type that an actor writes to its journal or snapshot, and the record that is stored for it.</summary>
internal static class Entries
{
    public static readonly IReadOnlyList<EntryKind> Kinds =
    [
        EntryKind.Of<RowChange, StoredRowChange>("row", Mapping.ToStored, Mapping.ToYard),
        EntryKind.Of<JobRoute, StoredJobRoute>("job", Mapping.ToStored, Mapping.ToYard),
        EntryKind.Of<EarlyEvents, StoredEarlyEvents>("early", Mapping.ToStored, Mapping.ToYard),
        EntryKind.Of<Itinerary, StoredItinerary>("vehicle", Mapping.ToStored, Mapping.ToYard),
        EntryKind.Of<Correction, StoredCorrection>("correction", Mapping.ToStored, Mapping.ToYard),
        EntryKind.Of<WorkQueue, StoredQueue>("queue", Mapping.ToStored, Mapping.ToYard),
        EntryKind.Of<Quayside, StoredQuayside>("quayside", Mapping.ToStored, Mapping.ToYard),
        EntryKind.Of<ZoneLog, StoredZoneLog>("zones", Mapping.ToStored, Mapping.ToYard),
        EntryKind.Of<CraneRecord, StoredCraneRoute>(
            "crane",
            crane => new()
            {
                Carried = crane.Carried is null ? null : Mapping.ToStored(crane.Carried),
                RevisionsReserved = crane.RevisionsReserved,
            },
            stored => new(stored.Carried is null ? null : Mapping.ToYard(stored.Carried), stored.RevisionsReserved)),
        EntryKind.Of<Receipt, StoredReceipt>(
            "receipt", receipt => new(receipt.Key, receipt.UnixSeconds), stored => new(stored.Key, stored.UnixSeconds)),
        EntryKind.Of<PackedReceipts, StoredReceipts>("receipts", book => new(book.Bytes), stored => new(stored.Bytes)),
    ];
}
