namespace YcActors.Storage.Migrations;

/// <summary>
/// What lets the history be searched whatever a name's case, spaces and dashes. They belong to no stored format: any
/// release can work beside them, and a search finds the same without them, only slowly.
/// </summary>
internal static class SearchIndexes
{
    public static readonly string[] Columns = ["id", "vehicle", "container"];

    /// <summary>A query uses an index only if it has this very expression.</summary>
    public static string KeyOf(string name) => $"upper(replace(replace({name}, ' ', ''), '-', ''))";

    public static string NameOf(string column) => $"history_jobs_search_{column}";

    public static string Statement(string column) =>
        $"CREATE INDEX {NameOf(column)} ON history_jobs ({KeyOf(column)}, finish) WHERE {column} IS NOT NULL;";
}
