using System.Data.Common;
using YcActors.Actors.Boards;
using YcActors.Actors.Runtime;
using YcActors.Storage.Databases;
using YcActors.Yard.Routing;
using YcActors.Yard.Vehicles;

namespace YcActors.Actors.Upkeep;

/// <summary>Removes what is older than <c>--keep</c>, in transactions too small to hold the journal up.</summary>
internal sealed class Retention(Database database, DispatcherSettings settings, Board board)
{
    private static readonly string[] OldHistory =
    [
        """
        DELETE FROM history_jobs
        WHERE (id, life) IN (SELECT id, life FROM history_jobs WHERE finish < @0 LIMIT 200) RETURNING 1
        """,
        "DELETE FROM history_events WHERE id IN (SELECT id FROM history_events WHERE time < @0 LIMIT 200) RETURNING 1",
    ];

    /// <param name="rest">Awaited between two transactions.</param>
    public async Task Sweep(TimeSpan keep, Func<Task> rest)
    {
        foreach (var delete in OldHistory)
        {
            while (await database.Write(work => work.Run(delete, settings.Clock.GetUtcNow() - keep)) is not null)
                await rest();
        }

        // The journal is in order of writing, and goes by the machine's clock.
        var before = DateTime.UtcNow - keep;
        for (var reached = 0L; ; await rest())
        {
            var old = JournalPage.After(reached, database).TakeWhile(entry => entry.Written < before).ToList();
            var yard = board.Picture;
            if (old.FindAll(entry => !entry.IsLatest || IsSpent(entry.Content, yard)) is [_, ..] spent)
                await database.Write(transaction => Remove(transaction, spent));
            if (old.Count < JournalPage.Size)
                return;
            reached = old[^1].Ordering;
        }
    }

    // An actor that writes meanwhile loses nothing: its new entry is its whole state, and is not among these.
    private static void Remove(DbTransaction transaction, List<JournalEntry> spent) => transaction.RunEach(
        "DELETE FROM journal WHERE persistence_id = @0 AND ordering <= @1",
        spent.Select(entry => new object[] { entry.Actor, entry.Ordering }));

    // A row that still has a finished job is waiting for the job's actor to take it over.
    private static bool IsSpent(object state, YardPicture yard) =>
        yard.Rows.Count == yard.Terminal.Rows.Length && state switch
        {
            JobRoute { Carried: { IsOpen: false } job } =>
                yard.Rows.Values.All(row => row.LastKnownJob(job.Id) is null),
            Itinerary vehicle =>
                !vehicle.Jobs.Any(job => job.IsOpen && yard.Rows.Values.Any(row => row.OpenJob(job.Id) is not null)),
            _ => false,
        };
}
