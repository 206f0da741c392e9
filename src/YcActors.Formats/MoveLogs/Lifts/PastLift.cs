using YcActors.Formats.MoveLogs.Reading;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs.Lifts;

/// <summary>A lift that a yard crane made. A shift is placed where its box stood before.</summary>
/// <param name="move">The line that starts or ends in the stack.</param>
/// <param name="further">The box's other lines on this journey, from the nearest to the furthest.</param>
/// <param name="endsAtFetch">Whether the box was carried on, so that its line was completed elsewhere.</param>
internal sealed class PastLift(Move move, LiftKind kind, YardPosition at, Move[] further, bool endsAtFetch)
{
    // Where the log does not say when a box left the yard for the quay.
    public static readonly TimeSpan AssumedCarry = TimeSpan.FromMinutes(6);

    public Move Move => move;

    public Move[] Further => further;

    public LiftKind Kind => kind;

    public YardPosition At => at;

    /// <summary>For a box that went from one stack to another: its pick's drop, or its drop's pick.</summary>
    public PastLift? OtherEnd { get; set; }

    public string Crane => kind == LiftKind.Drop ? move.Putter : move.Fetcher;

    /// <summary>As the log writes it.</summary>
    public string Position => kind == LiftKind.Drop ? move.To : move.From;

    public DateTime Finish { get; } =
        endsAtFetch ? move.Fetched ?? move.Completed!.Value - AssumedCarry : move.Completed!.Value;

    public bool IsFinishAssumed => endsAtFetch && move.Fetched is null;

    /// <summary>The tractor, or the road truck's plate. Empty where there was none, or the log names none.</summary>
    public string Vehicle => kind == LiftKind.Shift ? ""
        : VehicleIn(move) is [_, ..] own ? own
        : further is [var next, ..] ? VehicleIn(next) : "";

    /// <summary>When the quay crane fetched the box of this drop, if it did.</summary>
    public DateTime? LeftQuay => kind != LiftKind.Drop ? null : further.Prepend(move)
        .Where(line => PlaceKinds.IsVessel(line.From) || YardCranes.IsQuayCrane(line.Fetcher))
        .Select(line => line.Fetched).FirstOrDefault(time => time is not null);

    private string VehicleIn(Move line) =>
        PlaceKinds.TruckAt(kind == LiftKind.Drop ? line.From : line.To) is [_, ..] plate ? plate
        : line.Carrier == Crane ? "" : line.Carrier;
}
