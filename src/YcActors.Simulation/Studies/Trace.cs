using YcActors.Simulation.Dispatching;
using YcActors.Simulation.World;
using YcActors.Yard.Rows;

namespace YcActors.Simulation.Studies;

/// <summary>A gantry move without a stop, between two rail slots.</summary>
internal sealed record Leg(string CraneId, string Row, int From, int To, TimeSpan Leaves, TimeSpan Arrives);

internal sealed record ZonesDrawn(string Row, TimeSpan At, IReadOnlyList<CraneZone> Zones);

/// <summary>Where the cranes and the zones were, in order of time for each crane and each row.</summary>
internal sealed record Trace(List<Leg> Legs, List<ZonesDrawn> Zones)
{
    public static Trace Join(IEnumerable<Trace> parts) => new([.. parts.SelectMany(part => part.Legs)], [.. parts.SelectMany(part => part.Zones)]);

    public static Trace Following(SimulatedYard yard, Rows rows)
    {
        var trace = new Trace([], []);
        foreach (var crane in yard.Cranes)
            trace.Follow(crane, yard.Agenda);
        trace.Follow(rows, yard.Agenda);
        return trace;
    }

    private void Follow(SimulatedCrane crane, Agenda agenda)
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

    private void Follow(Rows rows, Agenda agenda)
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
