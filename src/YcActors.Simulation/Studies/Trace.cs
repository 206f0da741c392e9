using YcActors.Simulation.Dispatching;
using YcActors.Simulation.World;
using YcActors.Yard.Rows;

namespace YcActors.Simulation.Studies;

/// <summary>A gantry move without a stop, between two rail slots.</summary>
internal sealed record Leg(string CraneId, string Row, int From, int To, TimeSpan Leaves, TimeSpan Arrives);

internal sealed record ZonesDrawn(string Row, TimeSpan At, IReadOnlyList<CraneZone> Zones);

/// <summary>A crane's time in one row, from the rail slot at which it began there.</summary>
internal sealed record Stay(string CraneId, string Row, int Slot, TimeSpan From, TimeSpan Until);

/// <summary>Where the cranes and the zones were, in order of time for each crane and each row.</summary>
internal sealed record Trace(List<Leg> Legs, List<Stay> Stays, List<ZonesDrawn> Zones)
{
    public static Trace Join(IReadOnlyList<Trace> parts) => new(
        [.. parts.SelectMany(part => part.Legs)],
        [.. parts.SelectMany(part => part.Stays)],
        [.. parts.SelectMany(part => part.Zones)]);

    public void Follow(SimulatedYard yard)
    {
        foreach (var crane in yard.Cranes)
        {
            FollowLegs(crane, yard.Agenda);
            FollowStays(crane, yard.Agenda);
        }
    }

    private void FollowStays(SimulatedCrane crane, Agenda agenda)
    {
        var present = -1;
        void Note()
        {
            if (present >= 0)
                Stays[present] = Stays[present] with { Until = agenda.Elapsed };
            present = crane.IsOffRail ? -1 : Stays.Count;
            if (!crane.IsOffRail)
                Stays.Add(new(crane.Id, crane.Row.Id, crane.Slot, agenda.Elapsed, TimeSpan.MaxValue));
        }

        Note();
        crane.ChangingRows += Note;
    }

    private void FollowLegs(SimulatedCrane crane, Agenda agenda)
    {
        var last = -1;
        crane.SetOff += (slot, takes) =>
        {
            var step = new Leg(crane.Id, crane.Row.Id, crane.Slot, slot, agenda.Elapsed, agenda.Elapsed + takes);
            if (last >= 0 && Legs[last] is var leg && leg.Arrives == step.Leaves && (leg.To > leg.From) == (step.To > step.From))
            {
                Legs[last] = leg with { To = slot, Arrives = step.Arrives };
                return;
            }

            last = Legs.Count;
            Legs.Add(step);
        };
    }

    public void Follow(Rows rows, Agenda agenda)
    {
        var inForce = new Dictionary<string, List<CraneZone>>();
        void Note(RowState row)
        {
            List<CraneZone> zones = [.. row.Cranes.Select(crane => new CraneZone(crane.Id, crane.Zone))];
            if (!inForce.TryGetValue(row.Id, out var before) || !zones.SequenceEqual(before))
                Zones.Add(new ZonesDrawn(row.Id, agenda.Elapsed, inForce[row.Id] = zones));
        }

        foreach (var row in rows.All)
            Note(row);
        rows.Changed += Note;
    }
}
