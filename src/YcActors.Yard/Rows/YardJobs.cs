using YcActors.Yard.Jobs;

namespace YcActors.Yard.Rows;

internal static class YardJobs
{
    /// <summary>
    /// The open jobs of several rows, by id. A job on its way between two rows may be in both, or only among
    /// the departed of the first, so its newest copy counts, and of equal ones the copy that a row has adopted.
    /// </summary>
    public static IEnumerable<YardJob> OpenIn(IReadOnlyCollection<RowState> rows) => rows
        .SelectMany(row => row.Jobs)
        .Concat(rows.SelectMany(row => row.DepartedJobs))
        .GroupBy(job => job.Id, (_, copies) => copies.MaxBy(job => job.Version)!)
        .Where(job => job.IsOpen)
        .OrderBy(job => job.Id, StringComparer.Ordinal);
}
