using YcActors.Yard;

namespace YcActors.Connectors.Ingest;

/// <summary>
/// Each row and each list has a limit, but a yard may have any number of them. So a node whose memory is nearly full
/// takes no more jobs or containers, and goes on with those that it has.
/// </summary>
internal static class Headroom
{
    /// <summary>What the heap may grow to: three quarters of a container's limit, unless it is set.</summary>
    public static readonly long HeapBytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    private const long LookAgainMs = 5000;

    // The rest is for garbage, and for writing a row's snapshot.
    private static readonly long MostKept = HeapBytes / 3 * 2;

    private static long _lookedAtMs;

    public static Refusal? WhyNoMore(string field)
    {
        if (GC.GetTotalMemory(forceFullCollection: false) < MostKept || KeptByLastCollection() < MostKept)
            return null;

        // Only another full collection can show that there is room again, and a quiet node makes none.
        if (Environment.TickCount64 - _lookedAtMs > LookAgainMs)
        {
            _lookedAtMs = Environment.TickCount64;
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: false);
        }

        return Refusal.Conflict(
            field,
            $"this node's {HeapBytes >> 20} MiB of memory are nearly full, so it takes no more jobs or containers; "
                + "cancel some, or give it more");
    }

    private static long KeptByLastCollection() => ((GCKind[])[GCKind.FullBlocking, GCKind.Background])
        .Select(GC.GetGCMemoryInfo).MaxBy(collection => collection.Index).PromotedBytes;
}
