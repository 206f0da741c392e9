using YcActors.Actors.Runtime;
using YcActors.Formats.Events;
using YcActors.Yard;

namespace YcActors.Connectors.Ingest;

/// <summary>Bounds the events under way on this node, and with that every mailbox behind it. What does not fit is refused at once.</summary>
internal sealed class Admission
{
    public const int MostUnderWay = 512;
    public const int MostBodyBytes = 4 << 20;

    private int _underWay;

    public bool IsIdle => Volatile.Read(ref _underWay) < MostUnderWay / 8;

    /// <summary>The refusal of a broker's message of this length, if it is too long.</summary>
    public static YardEvent? WhyTooLong(long bytes) => bytes <= MostBodyBytes
        ? null
        : new(null, null, null, Refusal.Invalid("body", $"may be {MostBodyBytes} bytes long at most"));

    /// <summary>Holds room for that many events until the result is disposed.</summary>
    public Room Enter(int events = 1)
    {
        var room = new Room(this, events);
        if (Interlocked.Add(ref _underWay, events) <= MostUnderWay)
            return room;

        room.Dispose();
        throw new OverloadedException($"the dispatcher is already working on {MostUnderWay} events");
    }

    internal readonly struct Room(Admission admission, int events) : IDisposable
    {
        public void Dispose() => Interlocked.Add(ref admission._underWay, -events);
    }
}
