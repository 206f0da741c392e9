using System.Collections.Immutable;
using YcActors.Scheduling.Zones;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Zones;

/// <summary>What one round made of one row. Costs are the window's weighted waits, in seconds.</summary>
/// <param name="Zones">The best split found, whether or not it is worth adopting.</param>
internal sealed record ZoneDecision(string Row, bool Adopt, ImmutableArray<CraneZone> Zones, double PresentCost, double BestCost, bool Proven)
{
    public double Saving => PresentCost - BestCost;
}

/// <summary>Finds each row's best zones, and decides whether they are worth troubling the drivers for.</summary>
internal static class Redrawing
{
    /// <summary>A change must save this share of the waits, besides the switch threshold for each crane.</summary>
    private const double LeastGain = 0.05;

    /// <summary>Jobs that are not known yet are expected where the known ones are, and this many per crane anywhere.</summary>
    private const double JobsAnywherePerCrane = 4;

    /// <summary>What those jobs lose, in lifts' worth of waiting, when a cut lies a whole zone's length from sharing them evenly.</summary>
    private const double LiftsLostPerZoneLength = 2;

    /// <summary>Enough for a proof at the usual loads, and the same on every machine.</summary>
    public static ZoneOptions Budget(int rows) => new() { MostNodes = 50_000, MostSearches = 300 * rows };

    /// <summary>Plans one row on the calling thread.</summary>
    public static ZoneDecision Decide(Terminal terminal, RowState row, DateTimeOffset now, ZoneCause cause = ZoneCause.Request) =>
        Decide(terminal, [ZoneBrief.Of(terminal, row, now).For(cause)], Candidate.SearchHere(), Budget(1))[0];

    public static ImmutableArray<ZoneDecision> Decide(Terminal terminal, IReadOnlyList<ZoneBrief> briefs, Pricer pricer, ZoneOptions options)
    {
        var parts = briefs.SelectMany(brief => RailParts.Of(terminal, brief));
        var search = new ZoneSearch(
            [.. parts.Select(part => part with { Leaning = LeaningOf(part, terminal) })], pricer, options);
        var present = search.Price(part => RailParts.PresentCuts(part, briefs.First(brief => brief.Row == part.Row)));
        var best = search.Best();
        return [.. briefs.Select(brief => Judge(terminal, brief, Within(present, brief), Within(best, brief), best.Proven))];
    }

    private static List<RailZones> Within(Zoning zoning, ZoneBrief brief) => [.. zoning.Rails.Where(part => part.Rail.Row == brief.Row)];

    private static Leaning LeaningOf(RailPart part, Terminal terminal)
    {
        var load = Enumerable.Repeat(JobsAnywherePerCrane * part.Cranes.Count / part.Slots, part.Slots).ToArray();
        foreach (var job in part.Jobs)
            load[job.Slot - part.From]++;
        var zoneLength = (double)part.Slots / part.Cranes.Count;
        var seconds = LiftsLostPerZoneLength * Math.Max(1, terminal.Service.TotalSeconds) / zoneLength / zoneLength;
        return new(Cuts.EqualShares(part, load), seconds) { Clashes = Clashes.Along(part, terminal.SeparationSlots) };
    }

    private static ZoneDecision Judge(Terminal terminal, ZoneBrief brief, List<RailZones> present, List<RailZones> best, bool proven)
    {
        static double WithUnknownJobs(List<RailZones> parts) =>
            parts.Sum(part => part.Cost + part.Cuts.Select((cut, zone) => part.Rail.Leaning!.ChargeFor(zone, cut)).Sum());

        var (before, planned) = (present.Sum(part => part.Cost), best.SelectMany(part => part.Zones).ToDictionary(zone => zone.Crane));

        // Lateness makes the usual error of a tractor's time seem to cost whole lifts.
        var threshold = terminal.Dispatch.SwitchThreshold + (brief.HasVesselWork ? 2 * terminal.Service : default);
        var margin = (LeastGain * before) + (threshold.TotalSeconds * planned.Count);
        var craneWithoutZone = brief.Cranes.Any(crane => crane.Zone.IsEmpty && planned.ContainsKey(crane.Id));
        var adopt = craneWithoutZone || WithUnknownJobs(present) - WithUnknownJobs(best) > margin;
        return new(brief.Row, adopt, WholeRow(brief, planned, terminal.FindRow(brief.Row)!.Slots), before, best.Sum(part => part.Cost), proven);
    }

    // A crane that was not planned keeps the slots round it that no planned zone covers.
    private static ImmutableArray<CraneZone> WholeRow(ZoneBrief brief, Dictionary<string, ZonePlan> planned, int slots)
    {
        var zones = ImmutableArray.CreateBuilder<CraneZone>();
        foreach (var (index, crane) in brief.Cranes.Index())
        {
            var from = index == 0 ? 1 : zones[^1].Zone.To + 1;
            var next = brief.Cranes.Skip(index + 1).Select(later => planned.GetValueOrDefault(later.Id)).FirstOrDefault(zone => zone is not null);
            var to = planned.GetValueOrDefault(crane.Id)?.To ?? next?.From - 1 ?? slots;
            zones.Add(new(crane.Id, new Stretch(from, index == brief.Cranes.Length - 1 ? slots : to)));
        }

        return zones.ToImmutable();
    }
}
