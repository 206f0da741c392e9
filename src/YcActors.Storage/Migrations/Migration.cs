namespace YcActors.Storage.Migrations;

/// <summary>
/// The statements that take a database to <paramref name="Format"/> from the one before. A new database is made in
/// format 1 and takes the same steps. No step rewrites the journal, whose entries each name their own format, so an
/// upgrade takes no longer for a yard with years of jobs.
/// </summary>
internal sealed record Migration(int Format, string Sqlite, string Postgres)
{
    public static readonly IReadOnlyList<Migration> All =
    [
        new(2, Sqlite: HistorySchema.Tables("text"), Postgres: HistorySchema.Tables("timestamptz")),
        new(
            3,
            Sqlite: Feeds("text") + HistorySchema.VesselWork("text"),
            Postgres: Feeds("timestamptz") + HistorySchema.VesselWork("timestamptz") + RefuseAllBut(3)),
    ];

    /// <summary>All the steps after <paramref name="format"/>. Run them in one transaction.</summary>
    public static string From(int format, Func<Migration, string> dialect) => string.Concat(All
        .Where(step => step.Format > format)
        .Select(step => $"{dialect(step)}\nUPDATE yard_format SET format = {step.Format};\n"));

    // The tables outlive `pg_restore --clean` of an earlier backup, which has not read the files that one of them
    // names.
    private static string Feeds(string time) => $"""
        CREATE TABLE IF NOT EXISTS yard_feeds (name text PRIMARY KEY, heard {time} NOT NULL);
        DROP TABLE IF EXISTS yard_sources;
        CREATE TABLE yard_sources (source text, name text, note text NOT NULL, PRIMARY KEY (source, name));
        """;

    // A release checks the format only as it starts. That is enough on SQLite, which one process holds at a time.
    // On PostgreSQL an earlier release may be frozen, or about to join, so the database refuses its writes. It can
    // still compact what it wrote itself, which cannot reach an entry of this format, because those all come later.
    // The function outlives `pg_restore --clean` of an earlier backup, and so may be there already.
    private static string RefuseAllBut(int format) => $"""
        CREATE OR REPLACE FUNCTION yard_refuse_earlier_release() RETURNS trigger LANGUAGE plpgsql AS $$
        BEGIN
          RAISE 'a later release has upgraded the database. Stop this node, and start that release instead';
        END $$;
        DROP TRIGGER IF EXISTS yard_format_fence ON journal;
        CREATE TRIGGER yard_format_fence BEFORE INSERT ON journal
          FOR EACH ROW WHEN (NEW.manifest ~ '[.][1-{format - 1}]$') EXECUTE FUNCTION yard_refuse_earlier_release();
        DROP TRIGGER IF EXISTS yard_format_fence ON snapshot;
        CREATE TRIGGER yard_format_fence BEFORE INSERT OR UPDATE ON snapshot
          FOR EACH ROW WHEN (NEW.manifest ~ '[.][1-{format - 1}]$') EXECUTE FUNCTION yard_refuse_earlier_release();
        DROP TRIGGER IF EXISTS yard_format_fence ON yard_nodes;
        CREATE TRIGGER yard_format_fence BEFORE INSERT ON yard_nodes
          FOR EACH ROW WHEN (current_setting('yard.format', true) IS DISTINCT FROM '{format}')
          EXECUTE FUNCTION yard_refuse_earlier_release();
        """;
}
