using YcActors.Formats.MoveLogs.Reading;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs.Lifts;

/// <summary>A lift that a yard crane made. A shift is placed where its box stood before.</summary>
internal sealed class PastLift(Move move, LiftKind kind, YardPosition at)
{
    // Where the log does not say when a box left the yard for the quay.
    public static readonly TimeSpan AssumedCarry = TimeSpan.FromMinutes(6);

    public Move Move => move;

    public LiftKind Kind => kind;

    public YardPosition At => at;

    public string Crane => kind == LiftKind.Drop ? move.Putter : move.Fetcher;

    /// <summary>As the log writes it.</summary>
    public string Position => kind == LiftKind.Drop ? move.To : move.From;

    public DateTime Finish { get; } = IsCarriedOn(move, kind)
        ? move.Fetched ?? move.Completed!.Value - AssumedCarry
        : move.Completed!.Value;

    public bool IsFinishAssumed => IsCarriedOn(move, kind) && move.Fetched is null;

    /// <summary>The tractor, or the road truck's plate. Empty where there was none, or the log names none.</summary>
    public string Vehicle => kind == LiftKind.Shift ? ""
        : PlaceKinds.TruckAt(kind == LiftKind.Drop ? move.From : move.To) is [_, ..] plate ? plate
        : move.Carrier == Crane ? "" : move.Carrier;

    // A box that a tractor carries on is completed elsewhere, so its crane was done at the fetch. A box for a road
    // truck is completed when the crane has set it down.
    private static bool IsCarriedOn(Move move, LiftKind kind) => kind == LiftKind.Pick && !PlaceKinds.IsTruck(move.To)
        && (move.Carrier != "" || move.Putter != "" || PlaceKinds.IsVessel(move.To));
}
