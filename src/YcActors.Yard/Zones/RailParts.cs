using YcActors.Scheduling.Zones;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;

namespace YcActors.Yard.Zones;

/// <summary>A closure or a crane out of service cuts a row in two. Each part is split among its own cranes.</summary>
internal static class RailParts
{
    public static IEnumerable<RailPart> Of(Terminal terminal, ZoneBrief brief)
    {
        var crew = new List<BriefCrane>();
        foreach (var crane in brief.Cranes.Cast<BriefCrane?>().Append(null))
        {
            if (crew is [.., var last] && !(crane is { Reach.IsEmpty: false } && last.Reach.To + 1 >= crane.Reach.From))
            {
                yield return Over(terminal, brief, new Stretch(crew[0].Reach.From, last.Reach.To), crew);
                crew.Clear();
            }

            if (crane is { Reach.IsEmpty: false })
                crew.Add(crane);
        }
    }

    public static RailPart Over(Terminal terminal, ZoneBrief brief, Stretch slots, IEnumerable<BriefCrane> crew) => new(
        brief.Row,
        slots.From,
        slots.To,
        terminal.FindRow(brief.Row)!.Gantry,
        [.. crew.Select(crane => new RailCrane(crane.Id, crane.Slot, crane.FreeIn) { ReachFrom = crane.Reach.From, ReachTo = crane.Reach.To })],
        [.. brief.Jobs.Where(job => slots.Contains(job.Slot))])
    {
        OvertakeLimit = Overtaking.LimitFor(terminal.Dispatch, brief.Jobs, terminal.FindRow(brief.Row)!.Gantry),
        LatenessFactor = terminal.Dispatch.LatenessFactor,
    };

    /// <summary>The cuts in force, as they act: a job that its zone's crane cannot reach goes to the neighbour that can.</summary>
    public static int[] PresentCuts(RailPart part, ZoneBrief brief)
    {
        var cuts = new int[part.Cranes.Count];
        for (var zone = 0; zone < cuts.Length - 1; zone++)
        {
            var least = Math.Max(zone == 0 ? part.From : cuts[zone - 1] + 1, part.Cranes[zone + 1].ReachFrom - 1);
            cuts[zone] = new Stretch(least, part.Cranes[zone].ReachTo).Nearest(brief.Cranes.First(crane => crane.Id == part.Cranes[zone].Id).Zone.To);
        }

        if (cuts.Length > 0)
            cuts[^1] = part.To;
        return cuts;
    }
}
