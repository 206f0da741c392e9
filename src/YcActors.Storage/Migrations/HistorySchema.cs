namespace YcActors.Storage.Migrations;

/// <summary>The tables that format 2 adds. Users query the first two, as docs/history.md describes them.</summary>
internal static class HistorySchema
{
    /// <summary>Has the finished jobs of format 1 copied into the history, after the upgrade and bit by bit.</summary>
    public const string AskForBackfill =
        "INSERT INTO yard_backfill SELECT 0 WHERE EXISTS (SELECT 1 FROM journal);";

    // `pg_restore --clean` of a backup in format 1 leaves these tables as they were before the restore.
    public static string Tables(string time) => $"""
        DROP TABLE IF EXISTS history_jobs;
        CREATE TABLE history_jobs (
            id text NOT NULL, life bigint NOT NULL, version bigint NOT NULL, outcome text NOT NULL,
            finish {time} NOT NULL, row_id text NOT NULL, block text NOT NULL, slot integer NOT NULL,
            crane text, kind text, stack integer, tier integer, container text, vehicle text,
            for_job text, after_job text, weight double precision NOT NULL, due {time},
            service_seconds double precision, announced {time}, arrival {time}, arrival_source text, start {time},
            wait_seconds double precision, shadow boolean NOT NULL, gantry_metres double precision NOT NULL,
            PRIMARY KEY (id, life));
        CREATE INDEX history_jobs_finish ON history_jobs (finish, id, life);
        CREATE INDEX history_jobs_vehicle ON history_jobs (vehicle, finish) WHERE vehicle IS NOT NULL;
        CREATE INDEX history_jobs_container ON history_jobs (container, finish) WHERE container IS NOT NULL;
        {string.Concat(SearchIndexes.Columns.Select(SearchIndexes.Statement))}

        DROP TABLE IF EXISTS history_events;
        CREATE TABLE history_events (
            id text PRIMARY KEY, kind text NOT NULL, time {time} NOT NULL, what text NOT NULL,
            crane text, vehicle text, row_id text, operator text);
        CREATE INDEX history_events_time ON history_events (time, id);
        CREATE INDEX history_events_vehicle ON history_events (vehicle, time) WHERE vehicle IS NOT NULL;

        DROP TABLE IF EXISTS yard_terminals;
        CREATE TABLE yard_terminals (id text PRIMARY KEY, time {time} NOT NULL, file text, roads text);

        DROP TABLE IF EXISTS yard_probe;
        CREATE TABLE yard_probe (attempt text NOT NULL);

        DROP TABLE IF EXISTS yard_backfill;
        CREATE TABLE yard_backfill (reached bigint NOT NULL);
        {AskForBackfill}
        """;

    /// <summary>
    /// The columns that format 3 adds. Neither database rewrites a row for them. None outlives `pg_restore --clean` of
    /// an earlier backup: one in format 2 replaces the table, and after one in format 1 <see cref="Tables"/> does.
    /// </summary>
    public static string VesselWork(string time) => $"""
        ALTER TABLE history_jobs ADD COLUMN work text;
        ALTER TABLE history_jobs ADD COLUMN vessel text;
        ALTER TABLE history_jobs ADD COLUMN quay_crane text;
        ALTER TABLE history_jobs ADD COLUMN sequence double precision;
        ALTER TABLE history_jobs ADD COLUMN handed_over {time};
        """;
}
