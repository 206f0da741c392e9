using System.Collections.Immutable;
using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Tracking;

/// <summary>An operator has looked, so their word ends every doubt and overrules every report so far.</summary>
internal static class Placings
{
    /// <summary>The cranes that an operator's word changes.</summary>
    /// <param name="lifted">The job under the crane's spreader.</param>
    public static YardCrane[] Set(
        Terminal terminal, ImmutableArray<YardCrane> cranes, YardCrane crane, YardJob? lifted, PlaceCrane set,
        DateTimeOffset now)
    {
        var (grant, row) = (crane.Grant, set.Place is { } place ? terminal.RowOfBlock(place.Block)! : null);
        var slot = row?.SlotOf(set.Place!.Value) ?? Departures.ParkedSlot;

        // The operator cannot have seen the driver take up an instruction that came after they looked.
        var following = row is null || crane.Instruction is null ? grant.Last + 1
            : crane.Instruction.IssuedAt > set.At ? grant.Confirmed
            : grant.Last;
        var found = crane.Found(grant.Vouch(row?.Id ?? crane.Row, slot, following).Renewed(), slot) with
        {
            SlotAsOf = now,
            PositionDated = default,
            StandsSince = now,
            ArrivesAt = null,
            LeftFrom = null,
        };
        if (row is null)
            return [found.Relieved().Held("parked", now)];
        if (row.Id != crane.Row)
            return [found with { Instruction = null }];

        // It is then a neighbour's place that must be wrong.
        return
        [
            .. Sightings.InTheWay(cranes, crane, slot)
                .Select(other => other.Holding(other.Grant.Renewed()).Doubted(DoubtCause.Crossing, now)),
            found with
            {
                Passage = crane.AwaitsEntry ? null : crane.Passage,
                Lifting = lifted?.Place == set.Place ? crane.Lifting : null,
            },
        ];
    }
}
