using System.Collections.Immutable;
using YcActors.Formats.Tables;
using YcActors.Formats.Text;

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
        var isText = !Workbook.IsOne(bytes);
        var (rows, separator) = isText && TextDecoding.Decode(bytes) is var text && JsonRows.IsJson(text, name)
            ? (JsonRows.Read(text, faults), null)
            : TableRows.Read(Sheet.AllIn(bytes, faults), needsBlock: options.Terminal is not null, faults);
        if (isText && TextDecoding.IsGuess(bytes) && rows.Find(row => TextDecoding.LooksGarbled(row[Column.Id].Text))?[Column.Id] is { } id)
            faults.Warn(id.At, "id", $"The file is not UTF-8, so Windows-1252 is assumed, which gives {id.Quoted}. If that is wrong, save it as UTF-8.");

        Column[] numeric = [Column.Arrival, Column.Slot, Column.Service, Column.Weight, Column.Due];
        var numbers = new LocalNumbers(rows.SelectMany(row => numeric.Select(column => row[column])), separator, options);
        var values = new JobValues(numbers, options, faults);
        var jobs = rows.Zip(JobIds.Read(rows, faults), values.Read).ToList();
        if (jobs.Count > 1 && jobs.TrueForAll(job => job.Weight >= LightestBoxKg))
            faults.Warn(rows[0][Column.Weight].At, "weight", "This is a job's priority. If it is a mass, rename it.");
        var times = JobTimes.Read(rows, numbers, options, faults);
        faults.ThrowIfAny();
        return [.. jobs.Zip(times!, (job, time) =>
            job with { Arrival = time.Arrival, Due = time.Due, RecordedFinish = time.RecordedFinish })];
    }
}
