using YcActors.Yard.Jobs;

namespace YcActors.Yard.Rows;

internal static class YardJobs
{
    /// <summary>
    /// The open jobs of several rows, by id. A job on its way between two rows may be in both, or only among
    /// the departed of the first, so its newest copy counts, and of equal ones the copy that a row has adopted.
    /// </summary>
    public static IEnumerable<YardJob> OpenIn(IReadOnlyCollection<RowState> rows) => rows
        .SelectMany(row => row.OpenJobs)
        .Concat(rows.SelectMany(row => row.DepartedJobs))
        .GroupBy(job => job.Id, (_, copies) => copies.MaxBy(job => job.Version)!)
        .Where(job => job.IsOpen)
        .OrderBy(job => job.Id, StringComparer.Ordinal);

    /// <summary>The row with only the first few of its open jobs whose ids follow <paramref name="after"/>.</summary>
    public static RowState Page(RowState row, string? after, int count) => row.OpenJobs
        .Where(job => string.CompareOrdinal(job.Id, after) > 0)
        .OrderBy(job => job.Id, StringComparer.Ordinal)
        .Take(count)
        .Aggregate(new RowState(row.Id) { DepartedJobs = row.DepartedJobs }, (page, job) => page.With(job));
}
