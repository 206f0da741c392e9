using System.Collections.Immutable;
using YcActors.Formats.Tables;

namespace YcActors.Formats.JobLists;

/// <summary>Reads a job list in CSV, xlsx or JSON, or throws a <see cref="BadInputException"/> with all its faults.</summary>
internal static class JobListFile
{
    private const double LightestBoxKg = 1800;

    /// <summary>The jobs, in the file's order. The path <c>-</c> is standard input.</summary>
    public static ImmutableArray<ListedJob> Read(string path, JobListOptions options) =>
        Parse(InputFile.ReadBytes(path), InputFile.NameOf(path), options);

    public static ImmutableArray<ListedJob> Parse(byte[] bytes, string name, JobListOptions options)
    {
        var faults = new Faults(name, options.Warn);
        var table = JobColumns.Kind.BestIn(bytes, faults);
        if (table.Header is { } header)
            JobColumns.Require(header, options.Terminal, faults);
        var (rows, separator) = (table.Rows().ToList(), table.Sheet?.Separator);

        Column[] numeric = [Column.Arrival, Column.Slot, Column.Service, Column.Weight, Column.Due];
        var numbers = new LocalNumbers(rows.SelectMany(row => numeric.Select(column => row[column])), separator, options);
        var values = new JobValues(numbers, options, faults);
        var jobs = rows.Zip(JobIds.Read(rows, faults), values.Read).ToList();
        if (jobs.Count > 1 && jobs.TrueForAll(job => job.Weight >= LightestBoxKg))
            faults.Warn(rows[0][Column.Weight].At, "weight", "This is a job's priority. If it is a mass, rename it.");
        var (zero, times) = JobTimes.Read(rows, numbers, options, faults);
        faults.ThrowIfAny();
        return [.. jobs.Zip(times!, (job, time) =>
            job with { Zero = zero, Arrival = time.Arrival, Due = time.Due, RecordedFinish = time.RecordedFinish })];
    }
}
