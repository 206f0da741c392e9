using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Tracking;

/// <summary>Evidence that a crane was at a slot: a position report, or a lift's start or end.</summary>
internal sealed record Sighting(CraneCommand Report, Row Row, int Slot)
{
    /// <summary>The instruction that the crane was following, as named or as guessed.</summary>
    public long? Number { get; init; }

    /// <summary>What speaks against believing it. It may then widen the grant, and does nothing else.</summary>
    public DoubtCause? Objection { get; init; }

    /// <summary>For a guess: whether it is good enough evidence to end a doubt.</summary>
    public bool Confirms { get; init; }

    /// <summary>For a guess: whether it may be believed even where it puts the crane outside its grant.</summary>
    public bool MaySurprise { get; init; }

    /// <summary>For a guess: whether it may be older than what gave the crane its place.</summary>
    public bool MayBeOvertaken { get; init; }

    public bool IsWithinGrantOf(YardCrane crane) => crane.Grant.In(Row)?.Contains(Slot) == true;
}
