using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Alerts;

/// <summary>The cranes that an operator could send to a row in which none works.</summary>
internal static class Reinforcements
{
    private const int MostOffered = 2;

    /// <summary>A crane that works in the row, or is on its way there.</summary>
    public static YardCrane? CraneFor(string rowId, IEnumerable<RowState> rows) => rows
        .SelectMany(row => row.Cranes)
        .FirstOrDefault(crane => !crane.Stopped && !crane.IsParked && (crane.BoundFor ?? crane.Row) == rowId);

    /// <summary>Those with the fewest jobs. There are none while the row has a crane.</summary>
    public static IEnumerable<Remedy> For(
        Terminal terminal, RowState needy, IEnumerable<RowState> rows, DateTimeOffset now)
    {
        if (CraneFor(needy.Id, rows) is not null)
            return [];

        var able =
            from row in rows
            where row.Id != needy.Id
            from crane in row.Cranes
            where Transfers.Send(terminal, row, crane, new(crane.Id, now, needy.Id), now).Refusal is null
            orderby row.Jobs.Count(job => job.Crane == crane.Id), row.Cranes.Length descending, crane.LiftAsOf, crane.Id
            select new Remedy(RemedyKind.Transfer, crane.Id) { ToRow = needy.Id };
        return able.Take(MostOffered);
    }
}
