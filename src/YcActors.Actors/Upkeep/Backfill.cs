using YcActors.Storage.Databases;
using YcActors.Storage.History;
using YcActors.Yard.Past;
using YcActors.Yard.Routing;

namespace YcActors.Actors.Upkeep;

/// <summary>Copies the jobs that finished under stored format 1 into the history, a page at a time.</summary>
internal static class Backfill
{
    /// <summary>False once none is left. Several nodes may do it at once, and a crash only repeats a page.</summary>
    public static async Task<bool> Step(Database database)
    {
        var marks = database.Connections.Query(row => row.GetInt64(0), "SELECT reached FROM yard_backfill");
        if (marks.ToList() is not [var reached, ..])
            return false;
        var page = JournalPage.After(reached, database);

        // A job of this format is in the history already, with more than its own entry could tell.
        var jobs = page.Select(entry => (entry.Content as JobRoute)?.Carried)
            .Where(job => job is { AnnouncedAt: null, For: null })
            .Select(job => job!.IsOpen ? (HistoryEntry)StillOpen.Of(job) : PastJob.Of(job));
        await database.Write(transaction =>
        {
            transaction.Store([.. jobs]);
            if (page.Count == JournalPage.Size)
                transaction.Run("UPDATE yard_backfill SET reached = @0 WHERE reached < @0", page[^1].Ordering);
            else
                transaction.Run("DELETE FROM yard_backfill");
        });
        return page.Count == JournalPage.Size;
    }
}
