using System.Collections.Immutable;
using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>What a node finds in its database as it starts or reloads, beyond what each row stores of itself.</summary>
/// <param name="Cranes">Every crane of the terminal file, fitted to that file.</param>
/// <param name="RestoredAt">When the database was last found to be a restored backup. All nodes agree on it.</param>
internal sealed record StartUpFindings(ImmutableArray<YardCrane> Cranes, DateTimeOffset? RestoredAt)
{
    /// <summary>The stop of all cranes, for the rows that the terminal file adds.</summary>
    public YardStop? Stop { get; init; }

    /// <summary>Nodes that start together give the same marks, whichever of them have been stored by then.</summary>
    public static StartUpFindings Of(
        Terminal terminal, IReadOnlyCollection<RowState> stored, DateTimeOffset? restoredAt, DateTimeOffset now)
    {
        var rows = stored.ToDictionary(row => row.Id);
        var newest = stored.SelectMany(row => row.Cranes).Concat(stored.SelectMany(row => row.DepartedCranes))
            .GroupBy(crane => crane.Id, (_, copies) => copies.MaxBy(crane => crane.Transfers)!)
            .ToDictionary(crane => crane.Id);

        // A mark may have been a removed crane's, so its new owner's numbers begin above all that were ever given.
        var highest = newest.Values.Select(crane => crane.Grant.Last).Concat(stored.Select(row => row.RetiredNumber))
            .Append(0).Max();
        var stillStored = newest.Values.Select(crane => crane.Grant.Mark).ToHashSet();
        var freeMarks = new Queue<int>(Enumerable.Range(1, InstructionNumbers.MostCranes)
            .Except(terminal.Cranes.Select(start => newest.GetValueOrDefault(start.Id)?.Grant.Mark ?? 0))
            .OrderBy(stillStored.Contains)
            .Take(terminal.Cranes.Length));
        var seenByAll = newest.Values.Where(crane => terminal.FindCrane(crane.Id) is not null)
            .All(crane => crane.RestoreSeen == restoredAt) ? restoredAt : null;

        YardCrane Found(CraneStart start)
        {
            var home = terminal.HomeRowOf(start.Id)!;
            var slot = home.SlotOf(start.Place);
            var crane = newest.GetValueOrDefault(start.Id)
                ?? new(start.Id, home.Id, slot, new(home.Id, Stretch.At(slot))) { RestoreSeen = seenByAll };
            if (crane.Grant.Mark == 0)
                crane = crane with { Grant = crane.Grant with { Mark = freeMarks.Dequeue(), MarkedAt = highest } };
            var blocks = newest.ContainsKey(crane.Id) ? rows.GetValueOrDefault(crane.Row)?.Blocks : null;
            return CraneFitting.Fit(
                terminal, crane, blocks ?? terminal.FindRow(crane.Row)?.Blocks ?? [], restoredAt, now);
        }

        // A row that left the file long ago never heard that a stop had ended.
        var kept = stored.Where(row => terminal.FindRow(row.Id) is not null).ToList();
        var stops = (kept is [] ? stored : kept).Select(row => row.Stop);
        return new([.. terminal.Cranes.Select(Found)], restoredAt) { Stop = stops.MaxBy(stop => stop?.Since) };
    }

    /// <summary>For a yard that has stored nothing yet.</summary>
    public static StartUpFindings Fresh(Terminal terminal) => Of(terminal, [], restoredAt: null, now: default);

    /// <summary>What a crane's route carries, unless the crane has since left the file and been added anew.</summary>
    public YardCrane? UnlessRemoved(YardCrane? carried) =>
        carried is not null && Cranes.FirstOrDefault(crane => crane.Id == carried.Id) is { } found
        && (carried.Grant.Mark > 0
            ? carried.Grant.MarkedAt >= found.Grant.MarkedAt
            : carried.Transfers <= found.Transfers)
            ? carried
            : null;

    /// <summary>
    /// The cranes that may have gone to any row since the backup. Where no crane has ever changed rows, only
    /// <c>requireAcknowledgement</c> has every row wait for them.
    /// </summary>
    public IEnumerable<YardCrane> AtLarge(DispatchSettings settings) =>
        settings.RequireAcknowledgement || settings.AutomaticTransfers
        || Cranes.Any(crane => crane.Transfers > 0 || crane.BoundFor is not null)
            ? Cranes.Where(crane => crane.Doubt?.Cause == DoubtCause.Restored)
            : [];
}
