using System.Collections.Immutable;
using YcActors.Scheduling.Zones;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Zones;

/// <param name="Saving">The weighted wait that it should save in the coming window, in seconds.</param>
internal sealed record TransferAdvice(string CraneId, string FromRow, string ToRow, double Saving);

/// <summary>Finds the cranes that would do more good in another row.</summary>
internal static class Transfers
{
    /// <summary>How often they are looked for when nothing else prompts it.</summary>
    public static readonly TimeSpan Interval = TimeSpan.FromMinutes(5);

    public static readonly TimeSpan ShortInterval = TimeSpan.FromSeconds(30);

    private const int MostNewcomersPerRow = 2;

    /// <summary>A transfer must save the time of its journey, and at least this many lifts' worth of waiting.</summary>
    private const int LeastLiftsSaved = 5;

    /// <summary>Whether it is time to look again: sooner while a row has work, no crane and no proposal.</summary>
    public static bool AreDue(IEnumerable<RowState> rows, ZoneLog log, TimeSpan sinceLastLook) =>
        sinceLastLook >= Interval
        || (sinceLastLook >= ShortInterval && rows.Any(row => row.Cranes.IsEmpty && row.Jobs.Count > 0
            && !log.Transfers.Any(each => each.State == ProposalState.Proposed && each.Advice.ToRow == row.Id)));

    /// <param name="answered">See <see cref="Proposals.RecentlyAnswered"/>.</param>
    public static ImmutableArray<TransferAdvice> Advise(
        Terminal terminal,
        IReadOnlyList<ZoneBrief> briefs,
        IReadOnlyCollection<TransferProposal> answered,
        Pricer pricer,
        ZoneOptions options)
    {
        var spare = OfSpareCranes(terminal, briefs, [.. answered.Select(each => each.Advice.CraneId)], pricer, options);
        return [.. Stranding.Relieve(terminal, briefs, Proposals.KeptCranes(answered), spare)];
    }

    private static List<TransferAdvice> OfSpareCranes(
        Terminal terminal, IReadOnlyList<ZoneBrief> briefs, HashSet<string> staying, Pricer pricer, ZoneOptions options)
    {
        // A row that is gaining or losing a crane is judged once that is done.
        var settled = briefs.Where(brief =>
            !brief.Cranes.Any(crane => crane.ChangingRows) && Stranding.OnTheirWayTo(brief, briefs) == 0);
        List<RailPart> parts = [.. settled.SelectMany(brief => PartsOf(terminal, brief, staying))];
        if (parts.DistinctBy(part => part.Row).Count() < 2 || parts.TrueForAll(part => part.Cranes.Count < 2))
            return [];

        var charge = Math.Max(1, Math.Max(terminal.RowTransfer.TotalSeconds, LeastLiftsSaved * terminal.Service.TotalSeconds));
        var search = new ZoneSearch(parts, pricer, options with { TransferTime = terminal.RowTransfer, ChargePerTransfer = charge });
        var after = search.BestWithTransfers();
        if (after.Transfers.Count == 0)
            return [];

        var changes = search.Best().Rails.Zip(after.Rails, (Before, After) => (Before, After)).ToList();
        double SavedPerCrane(Func<(RailZones Before, RailZones After), RailZones> side, string crane) =>
            changes.Where(change => side(change).Zones.Any(zone => zone.Crane == crane))
                .Sum(change => (change.Before.Cost - change.After.Cost) / Math.Abs(change.After.Zones.Count - change.Before.Zones.Count));

        return [.. after.Transfers
            .Where(transfer => transfer.FromRow != transfer.ToRow)
            .Select(transfer => new TransferAdvice(
                transfer.Crane, transfer.FromRow, transfer.ToRow, SavedPerCrane(change => change.Before, transfer.Crane) + SavedPerCrane(change => change.After, transfer.Crane)))
            .Where(advice => advice.Saving >= charge)];
    }

    private static IEnumerable<RailPart> PartsOf(Terminal terminal, ZoneBrief brief, HashSet<string> staying)
    {
        // Reach depends on who comes and goes, so it is left out. The last crane of a part stays, for the jobs not yet known.
        var parts = RailParts.Of(terminal, brief).Select(part => part with
        {
            Cranes = [.. part.Cranes.Select(crane => new RailCrane(crane.Id, crane.Slot, crane.FreeAt) { MayLeave = !staying.Contains(crane.Id) })],
            CostWithoutCrane = double.PositiveInfinity,
        });
        if (!brief.Entrance.IsEmpty && brief.Cranes.All(crane => crane.Slot > brief.Entrance.To))
            parts = parts.Prepend(Unserved(RailParts.Over(terminal, brief, brief.Entrance, []), terminal.Dispatch.ZoneWindow));

        return parts.Select(part => part with
        {
            Room = part.From == 1
                ? Math.Clamp(Stranding.RoomOn(terminal, part.Slots) - part.Cranes.Count, 0, MostNewcomersPerRow)
                : 0,
        });
    }

    // Where no crane comes, the vehicles wait at least until the window ends.
    private static RailPart Unserved(RailPart part, TimeSpan window) =>
        part with { CostWithoutCrane = part.Jobs.Sum(job => job.Weight * (window - job.Arrival).TotalSeconds) };
}
