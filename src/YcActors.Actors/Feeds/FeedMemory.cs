using YcActors.Actors.Runtime;
using YcActors.Storage.Databases;

namespace YcActors.Actors.Feeds;

/// <summary>Keeps in the database who has been heard, so that one who is silent after a restart is missed.</summary>
internal sealed class FeedMemory(Database database, FeedLog log, DispatcherSettings settings)
{
    private static readonly TimeSpan StoreEvery = TimeSpan.FromMinutes(1);

    private Dictionary<FeedKind, DateTimeOffset>? _stored;

    /// <summary>It writes a new feed at once, and the others once a minute, so it may be called often.</summary>
    public async Task Update()
    {
        _stored ??= Recall();
        var lately = settings.Clock.GetUtcNow() - StoreEvery;
        foreach (var (feed, at) in log.All)
        {
            if (_stored.TryGetValue(feed, out var stored) && (stored >= at || stored > lately))
                continue;
            await database.Write(transaction => transaction.Run(
                """
                INSERT INTO yard_feeds VALUES (@0, @1)
                ON CONFLICT (name) DO UPDATE SET heard = @1 WHERE yard_feeds.heard < @1
                """,
                $"{feed}",
                at));
            _stored[feed] = at;
        }
    }

    /// <summary>Notes that the yard has a session at a broker, and says whether it had that one before.</summary>
    public async Task<bool> NoteSession(string name) => await database.Write(transaction => transaction.Run(
        "INSERT INTO yard_feeds VALUES (@0, @1) ON CONFLICT DO NOTHING RETURNING 1",
        name,
        settings.Clock.GetUtcNow())) is null;

    private Dictionary<FeedKind, DateTimeOffset> Recall()
    {
        var rows = database.Connections
            .Query(row => (row.GetString(0), row.Time(1)!.Value), "SELECT name, heard FROM yard_feeds").ToDictionary();
        var stored = Enum.GetValues<FeedKind>().Where(feed => rows.ContainsKey($"{feed}"))
            .ToDictionary(feed => feed, feed => rows[$"{feed}"]);
        foreach (var (feed, at) in stored)
            log.Hear(new FeedHeard(feed, at));
        return stored;
    }
}
