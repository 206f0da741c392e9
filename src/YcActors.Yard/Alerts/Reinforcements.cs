using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Alerts;

/// <summary>The cranes that an operator could send to a row in which none works.</summary>
internal static class Reinforcements
{
    private const int MostOffered = 2;

    /// <summary>Those with the fewest jobs. There are none while a crane works there, or is on its way.</summary>
    public static IEnumerable<Remedy> For(
        Terminal terminal, RowState needy, IEnumerable<RowState> rows, DateTimeOffset now)
    {
        if (needy.Cranes.Any(crane => crane is { Stopped: false, IsParked: false, BoundFor: null })
            || rows.Any(row => row.Cranes.Any(crane => crane.BoundFor == needy.Id && !crane.Stopped)))
        {
            return [];
        }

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
