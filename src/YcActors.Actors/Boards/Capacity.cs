using YcActors.Yard;

namespace YcActors.Actors.Boards;

/// <summary>
/// Each row and each list has a limit, but a yard may have any number of them. So a node takes no more jobs and
/// containers than it could read back as it starts, and goes on with those that it has.
/// </summary>
internal sealed class Capacity
{
    /// <summary>What the heap may grow to: three quarters of a container's limit, unless it is set.</summary>
    public static readonly long HeapBytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    // The heap that one needs at the peak of a start, which is about three times what it needs afterwards.
    private const int JobBytes = 6000, BoxBytes = 2000;

    private readonly Dictionary<string, long> _rows = [];
    private long _taken;

    /// <summary>Only the board's actor calls this.</summary>
    public void Note(string row, int jobs, int boxes)
    {
        var bytes = BytesOf(jobs, boxes);
        Volatile.Write(ref _taken, _taken + bytes - _rows.GetValueOrDefault(row));
        _rows[row] = bytes;
    }

    /// <param name="isUrgent">A tenth more is kept for today's trucks, so that tomorrow's cannot shut them out.</param>
    public Refusal? WhyNoRoom(string field, int jobs = 0, int boxes = 0, bool isUrgent = false) =>
        jobs + boxes <= 0 || Volatile.Read(ref _taken) + BytesOf(jobs, boxes) <= HeapBytes * (isUrgent ? 1.1 : 1)
            ? null
            : Refusal.Conflict(
                field,
                $"the yard is full for this node's heap of {HeapBytes >> 20} MiB, which holds {HeapBytes / JobBytes} "
                    + $"open jobs, or {HeapBytes / BoxBytes} containers, or a mix; remove some, or add memory");

    private static long BytesOf(long jobs, long boxes) => (jobs * JobBytes) + (boxes * BoxBytes);
}
